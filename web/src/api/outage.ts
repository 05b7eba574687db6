import { useEffect, useId, useSyncExternalStore } from "react";
import { isStatus } from "./answer.ts";

const listeners = new Set<() => void>();
/** The ids of the components whose request could not reach the server, oldest first. */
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

/**
 * An outage fails many requests at once. So "can't be reached" is shown only by the component that
 * failed last, and only until the server is back. Any other error is always shown.
 */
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
