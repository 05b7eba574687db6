import { type AsyncResult, err, type StorageError } from "#kit/domain";

export type Read<T> = (signal?: AbortSignal) => AsyncResult<T, StorageError>;

/** Starts a read and gives the way to wait for it. It is cancelled once all who wait have gone. */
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
        // As a cancelled query answers. The last to go waits for the real one to end.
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
