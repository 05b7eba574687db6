// What would outlive the process, such as a draft or a server. Connections end with it anyway.
const leftovers = new Set<() => Promise<unknown>>();
let isTidying = false;

/** Has `tidy` run if the command is interrupted. The result runs it sooner. Either way, only once. */
export const tidyOnInterrupt = (tidy: () => Promise<void>): (() => Promise<void>) => {
  let tidied: Promise<void> | undefined;
  const once = () => {
    tidied ??= tidy().finally(() => leftovers.delete(once));
    return tidied;
  };
  leftovers.add(once);
  // The command runs on meanwhile, and could start again the server that is being stopped.
  if (isTidying) once().catch(() => {});
  return once;
};

export const tidyLeftovers = async (): Promise<void> => {
  isTidying = true;
  while (leftovers.size > 0) await Promise.allSettled([...leftovers].map((tidy) => tidy()));
  isTidying = false;
};
