/** Keeps plain JSON data for a while. It may forget anything at any time, and it never fails. */
export type Cache = {
  /** What was set under this key, or `undefined`. */
  get: (key: string) => Promise<unknown>;
  set: (key: string, value: unknown) => Promise<void>;
};

/** `shared` is a read that joined an identical one under way, and `skipped` one that didn't ask. */
export type Outcome = "hit" | "miss" | "shared" | "skipped";
