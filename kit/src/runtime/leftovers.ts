// Cleanups for what would outlive the process, such as a temporary file or the embedded server.
const leftovers = new Set<() => Promise<unknown>>();
let isTidying = false;

/**
 * Registers `tidy` to run if a signal interrupts the command. Call the returned function to run it
 * in the normal course. Either way it runs only once.
 */
export const tidyOnInterrupt = (tidy: () => Promise<void>): (() => Promise<void>) => {
  let tidied: Promise<void> | undefined;
  const once = () => {
    tidied ??= tidy().finally(() => leftovers.delete(once));
    return tidied;
  };
  leftovers.add(once);
  // An interrupted command keeps running meanwhile, so whatever it opens now is cleaned up at once.
  if (isTidying) once().catch(() => {});
  return once;
};

export const tidyLeftovers = async (): Promise<void> => {
  isTidying = true;
  while (leftovers.size > 0) await Promise.allSettled([...leftovers].map((tidy) => tidy()));
  isTidying = false;
};
