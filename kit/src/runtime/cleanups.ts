// Cleanups for what would outlive the process, such as a temporary file or the embedded server.
const cleanups = new Set<() => Promise<unknown>>();
let isCleaningUp = false;

/**
 * Registers `cleanUp` to run if a signal interrupts the command. Call the returned function to run it
 * in the normal course. Either way it runs only once.
 */
export const cleanUpOnInterrupt = (cleanUp: () => Promise<void>): (() => Promise<void>) => {
  let running: Promise<void> | undefined;
  const once = () => {
    running ??= cleanUp().finally(() => cleanups.delete(once));
    return running;
  };
  cleanups.add(once);
  // An interrupted command keeps running meanwhile, so whatever it opens now is cleaned up at once.
  if (isCleaningUp) once().catch(() => {});
  return once;
};

export const runCleanups = async (): Promise<void> => {
  isCleaningUp = true;
  while (cleanups.size > 0) await Promise.allSettled([...cleanups].map((cleanUp) => cleanUp()));
  isCleaningUp = false;
};
