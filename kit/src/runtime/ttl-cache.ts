import { LRUCache } from "lru-cache";
import type { AsyncResult } from "../domain/result.ts";
import { currentScope } from "./transaction-scope.ts";

type Call<Args extends unknown[], T, E> = (...args: Args) => AsyncResult<T, E>;

/** Caches the results of lookups for a fixed time. */
export type TtlCache = {
  /** Wraps a lookup so that its successes are cached, by its arguments. A failure is never kept. */
  cached: <Args extends string[], T, E>(call: Call<Args, T, E>) => Call<Args, T, E>;
  /** Wraps a write so that it empties the whole cache. */
  invalidating: <Args extends unknown[], T, E>(call: Call<Args, T, E>) => Call<Args, T, E>;
};

/**
 * Makes a cache for one process. Another instance's write shows after `ttlMs` at the latest, so no
 * invalidation message is needed.
 */
export const createTtlCache = (ttlMs: number): TtlCache => {
  const caches: { clear: () => void }[] = [];

  const clear = () => {
    for (const cache of caches) cache.clear();
  };

  const cached = <Args extends string[], T, E>(call: Call<Args, T, E>): Call<Args, T, E> => {
    // The cache holds promises, so an entry's age counts from the start of its query. And a query
    // that overlaps a write can't put its stale answer back afterwards.
    const cache = new LRUCache<string, AsyncResult<T, E>>({ max: 10_000, ttl: ttlMs });
    caches.push(cache);
    return async (...args) => {
      // What a transaction sees may yet be rolled back.
      if (currentScope()) return call(...args);
      const key = JSON.stringify(args);
      const known = cache.get(key);
      if (known) return known;
      const answer = call(...args);
      cache.set(key, answer);
      const result = await answer.catch((thrown: unknown) => {
        cache.delete(key);
        throw thrown;
      });
      if (!result.ok) cache.delete(key);
      return result;
    };
  };

  const invalidating =
    <Args extends unknown[], T, E>(call: Call<Args, T, E>): Call<Args, T, E> =>
    (...args) =>
      call(...args).finally(() => {
        clear();
        // Until a transaction commits, others can still read and cache the old answer.
        currentScope()?.onEnd.push(clear);
      });

  return { cached, invalidating };
};
