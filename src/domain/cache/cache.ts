/** Keeps plain JSON data for a while. It may forget anything at any time, and it never fails. */
export type Cache = {
  /** What was set under this key, or `undefined`. */
  get: (key: string) => Promise<unknown>;
  set: (key: string, value: unknown) => Promise<void>;
};

/**
 * How a search was answered. A `shared` one joined an identical search that was under way, and a
 * `skipped` one went to the database without asking the cache.
 */
export type Outcome = "hit" | "miss" | "shared" | "skipped";
