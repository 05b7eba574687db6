import type { Outcome } from "./cache.ts";

/** How many misses in a row the cache may cause, after a long run of hits. */
const MAX_BUDGET = 200;
/** With an empty budget, one read in twenty still tries the cache, to notice when it hits again. */
const EARNED_BY_SKIPPING = 1 / 20;

/** Decides whether a quick search may use the cache. */
export type Budget = { allows: () => boolean; record: (outcome: Outcome) => void };

/**
 * For a quick search, a miss costs about as much time as a hit saves. So each hit earns the budget
 * for one miss, and quick searches skip the cache while the budget is used up.
 */
export const createBudget = (): Budget => {
  let left = MAX_BUDGET;
  const gains: Record<Outcome, number> = {
    hit: 1,
    shared: 1,
    miss: -1,
    skipped: EARNED_BY_SKIPPING,
  };
  return {
    allows: () => left >= 1,
    record(outcome) {
      left = Math.min(left + gains[outcome], MAX_BUDGET);
    },
  };
};
