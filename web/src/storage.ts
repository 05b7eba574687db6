/** Runs a function that uses browser storage. Returns undefined if storage is blocked or full. */
export const tryStorage = <T>(use: () => T): T | undefined => {
  try {
    return use();
  } catch {
    return undefined;
  }
};
