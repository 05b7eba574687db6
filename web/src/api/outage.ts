import { useEffect, useId, useSyncExternalStore } from "react";
import { isStatus } from "./answer.ts";

const listeners = new Set<() => void>();
/** The places on screen that have found the server unreachable, oldest first. */
let reporters: string[] = [];

const setReporters = (next: string[]) => {
  reporters = next;
  for (const listener of listeners) listener();
};

const subscribe = (listener: () => void) => {
  listeners.add(listener);
  return () => listeners.delete(listener);
};

export const endOutage = (): void => setReporters([]);

/** That the server can't be reached is said in one place, the latest, and only until it is back. */
export const useShouldShowError = (error: Error | null | undefined): boolean => {
  const id = useId();
  useEffect(() => {
    if (!isStatus(error, 0)) return undefined;
    setReporters([...reporters, id]);
    return () => setReporters(reporters.filter((other) => other !== id));
  }, [error, id]);
  const isLatest = useSyncExternalStore(subscribe, () => reporters.at(-1) === id);
  return isLatest || !isStatus(error, 0);
};
