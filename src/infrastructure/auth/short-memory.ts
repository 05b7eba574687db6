import { LRUCache } from "lru-cache";
import type { AsyncResult } from "../../domain/result.ts";

/** How long another instance may go on honouring a right that was taken back. */
const TRUST_MS = 3000;

type Call<Args extends unknown[], T, E> = (...args: Args) => AsyncResult<T, E>;

export type ShortMemory = {
  /** The same lookup, asked at most once in a few seconds. */
  remembered: <Args extends string[], T, E>(call: Call<Args, T, E>) => Call<Args, T, E>;
  /** The same change, after which every lookup is asked again. */
  revoking: <Args extends unknown[], T, E>(call: Call<Args, T, E>) => Call<Args, T, E>;
};

/**
 * Spares most requests the queries that check a right. A revocation here empties the memory; one
 * elsewhere is seen when the entry expires, with no message that could get lost.
 */
export const createShortMemory = (): ShortMemory => {
  const caches: { clear: () => void }[] = [];

  const remembered = <Args extends string[], T, E>(call: Call<Args, T, E>): Call<Args, T, E> => {
    // It holds the promise, so an entry's age counts from before the query, and a query that was
    // under way during a revocation can't bring the token back.
    const cache = new LRUCache<string, AsyncResult<T, E>>({ max: 10_000, ttl: TRUST_MS });
    caches.push(cache);
    return async (...args) => {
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

  const revoking =
    <Args extends unknown[], T, E>(call: Call<Args, T, E>): Call<Args, T, E> =>
    (...args) =>
      call(...args).finally(() => {
        for (const cache of caches) cache.clear();
      });

  return { remembered, revoking };
};
