import type { Outcome } from "./cache.ts";

/** How many misses in a row the cache may cause, after a long run of hits. */
const MOST = 200;
/** So one in twenty reads still tries the cache, and notices when it pays again. */
const EARNED_BY_SKIPPING = 1 / 20;

/** Decides whether a quick search may use the cache. */
export type Budget = { allows: () => boolean; record: (outcome: Outcome) => void };

/**
 * For a quick search, a miss costs about as much as a hit saves. So each hit pays for one miss, and
 * while nothing is left to pay with, such searches skip the cache.
 */
export const createBudget = (): Budget => {
  let left = MOST;
  const gains: Record<Outcome, number> = {
    hit: 1,
    shared: 1,
    miss: -1,
    skipped: EARNED_BY_SKIPPING,
  };
  return {
    allows: () => left >= 1,
    record(outcome) {
      left = Math.min(left + gains[outcome], MOST);
    },
  };
};
