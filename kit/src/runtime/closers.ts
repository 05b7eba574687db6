/** Collects what must be closed, and closes it once, last opened first. */
export type Closers = {
  add: (close: () => unknown) => void;
  close: () => Promise<void>;
};

/** Runs `open`. If it fails midway, whatever it had opened is closed again. */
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
