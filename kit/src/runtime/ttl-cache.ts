import { LRUCache } from "lru-cache";
import type { AsyncResult } from "../domain/result.ts";
import { currentScope } from "./transaction-scope.ts";

type Call<Args extends unknown[], T, E> = (...args: Args) => AsyncResult<T, E>;

/** Remembers the answers of lookups for a while. */
export type TtlCache = {
  /** The same lookup, answered from the cache. A failure is never kept. */
  cached: <Args extends string[], T, E>(call: Call<Args, T, E>) => Call<Args, T, E>;
  /** The same write, after which the whole cache is empty. */
  invalidating: <Args extends unknown[], T, E>(call: Call<Args, T, E>) => Call<Args, T, E>;
};

/** Another instance's write is seen when the entry expires, with no message that could get lost. */
export const createTtlCache = (ttlMs: number): TtlCache => {
  const caches: { clear: () => void }[] = [];

  const clear = () => {
    for (const cache of caches) cache.clear();
  };

  const cached = <Args extends string[], T, E>(call: Call<Args, T, E>): Call<Args, T, E> => {
    // It holds the promise, so an entry's age counts from before the query, and a query that was
    // under way during a write can't bring the old answer back.
    const cache = new LRUCache<string, AsyncResult<T, E>>({ max: 10_000, ttl: ttlMs });
    caches.push(cache);
    return async (...args) => {
      // What a transaction sees may yet be rolled back.
      if (currentScope()) return call(...args);
      const key = args.join(" ");
      const known = cache.get(key);
      if (known) return known;
      const answer = call(...args);
      cache.set(key, answer);
      const result = await answer;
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
