// What would outlive the process, such as a draft or a server. Connections end with it anyway.
const leftovers = new Set<() => Promise<unknown>>();

/** Has `tidy` run if the command is interrupted. The result runs it sooner. Either way, only once. */
export const tidyOnInterrupt = (tidy: () => Promise<void>): (() => Promise<void>) => {
  let tidied: Promise<void> | undefined;
  const once = () => {
    tidied ??= tidy().finally(() => leftovers.delete(once));
    return tidied;
  };
  leftovers.add(once);
  return once;
};

export const tidyLeftovers = async (): Promise<void> => {
  while (leftovers.size > 0) await Promise.allSettled([...leftovers].map((tidy) => tidy()));
};
