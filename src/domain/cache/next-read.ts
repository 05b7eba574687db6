/**
 * Lets concurrent calls with the same key share one read. A call never joins a read that has
 * already been sent, since that read may miss a write which the caller has seen. It waits for the
 * next one.
 */
export const joiningNextRead = <Key, T>(
  read: (key: Key) => Promise<T>,
): ((key: Key) => Promise<T>) => {
  const unsent = new Map<Key, Promise<T>>();
  const latest = new Map<Key, Promise<unknown>>();

  return (key) => {
    const waiting = unsent.get(key);
    if (waiting) return waiting;
    const next = (latest.get(key) ?? Promise.resolve()).then(() => {
      unsent.delete(key);
      return read(key);
    });
    const forget = () => {
      if (!unsent.has(key)) latest.delete(key);
    };
    unsent.set(key, next);
    latest.set(key, next.then(forget, forget));
    return next;
  };
};
