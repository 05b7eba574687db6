/** The browser's storage can be blocked or full, and then throws. */
export const tryStorage = <T>(use: () => T): T | undefined => {
  try {
    return use();
  } catch {
    return undefined;
  }
};
