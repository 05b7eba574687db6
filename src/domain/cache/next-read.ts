/**
 * Lets calls with one key share a read. They share the next one, never the one under way, which
 * may have been answered before a write that the caller has already seen.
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
