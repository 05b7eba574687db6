import { useEffect, useId, useSyncExternalStore } from "react";
import { isStatus } from "./answer.ts";

const listeners = new Set<() => void>();
/** The places on screen that have found the server unreachable, oldest first. */
let witnesses: string[] = [];

const setWitnesses = (next: string[]) => {
  witnesses = next;
  for (const listener of listeners) listener();
};

const subscribe = (listener: () => void) => {
  listeners.add(listener);
  return () => listeners.delete(listener);
};

export const endOutage = (): void => setWitnesses([]);

/** That the server can't be reached is said in one place, the latest, and only until it is back. */
export const useIsWorthShowing = (error: Error | null | undefined): boolean => {
  const id = useId();
  useEffect(() => {
    if (!isStatus(error, 0)) return undefined;
    setWitnesses([...witnesses, id]);
    return () => setWitnesses(witnesses.filter((other) => other !== id));
  }, [error, id]);
  const isLatest = useSyncExternalStore(subscribe, () => witnesses.at(-1) === id);
  return isLatest || !isStatus(error, 0);
};
