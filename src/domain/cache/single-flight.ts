import { type AsyncResult, err, type StorageError } from "#kit/domain";

export type Read<T> = (signal?: AbortSignal) => AsyncResult<T, StorageError>;

/**
 * Starts a read, and returns a function with which any number of callers can wait for its answer.
 * The read is cancelled once the signals of all those callers have aborted.
 */
export const singleFlight = <T>(read: Read<T>, onCancel: () => void): Read<T> => {
  const cancel = new AbortController();
  const answer = read(cancel.signal);
  let waiting = 0;

  return (signal) => {
    waiting += 1;
    if (!signal) return answer;
    return new Promise((resolve, reject) => {
      const leave = () => {
        waiting -= 1;
        // While others still wait, this caller gets the failure that a cancelled query would give.
        // The last caller cancels the query, and waits for it to end.
        if (waiting > 0) return resolve(err({ kind: "StorageTimedOut" }));
        onCancel();
        cancel.abort();
      };
      if (signal.aborted) leave();
      else signal.addEventListener("abort", leave, { once: true });
      answer.finally(() => signal.removeEventListener("abort", leave)).then(resolve, reject);
    });
  };
};
