/** Collects functions that close resources. `close` runs each of them once, in reverse order. */
export type Closers = {
  add: (close: () => unknown) => void;
  close: () => Promise<void>;
};

/** Runs `open` with new `Closers`. If it throws, whatever it had opened so far is closed. */
export const opening = async <T>(open: (closers: Closers) => Promise<T>): Promise<T> => {
  const pending: (() => unknown)[] = [];
  const closers: Closers = {
    add: (close) => void pending.push(close),
    async close() {
      try {
        await pending.pop()?.();
      } finally {
        if (pending.length > 0) await closers.close();
      }
    },
  };
  try {
    return await open(closers);
  } catch (error) {
    await closers.close();
    throw error;
  }
};
