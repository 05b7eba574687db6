// Limits the visits to shares, which need no login: how many an IP address may make in a minute,
// and how many may be under way at once.
import { type AsyncResult, err, ok } from "#kit/domain";

export type TooManyVisits = { kind: "TooManyVisits"; seconds: number };

/** Lets a visit in, and gives the function that ends it. */
export type Admit = (address: string) => AsyncResult<() => void, TooManyVisits>;

type Limits = { perMinute: number; atOnce: number };

const MINUTE_MS = 60_000;
const MAX_ADDRESSES = 50_000;
/** Each visit may hold a batch of contents in memory. */
const MAX_AT_ONCE = 64;

/** Visitors get at most a quarter of the requests that may be under way. */
export const visitLimits = (
  shares: { visits_per_minute: number },
  api: { max_requests: number },
): Limits => ({
  perMinute: shares.visits_per_minute,
  atOnce: Math.min(MAX_AT_ONCE, Math.ceil(api.max_requests / 4)),
});

/** Counts in this instance's memory, so that refusing a visit costs the database nothing. */
export const createAdmission = ({ perMinute, atOnce }: Limits): Admit => {
  const visits = new Map<string, number>();
  const underWay = new Set<{ address: string }>();
  let minuteEnd = 0;

  // One address gets at most half of the places, so a slow reader can't lock the others out.
  const isCrowded = (address: string) =>
    underWay.size >= atOnce ||
    [...underWay].filter((visit) => visit.address === address).length >= Math.ceil(atOnce / 2);

  return async (address) => {
    const time = Date.now();
    // The counts start anew each minute, when the clock is set back, and when there are too many.
    if (time >= minuteEnd || time < minuteEnd - MINUTE_MS || visits.size >= MAX_ADDRESSES) {
      visits.clear();
      minuteEnd = time + MINUTE_MS;
    }
    const count = visits.get(address) ?? 0;
    if (count >= perMinute) {
      return err({ kind: "TooManyVisits", seconds: Math.ceil((minuteEnd - time) / 1000) });
    }
    if (isCrowded(address)) return err({ kind: "TooManyVisits", seconds: 1 });
    visits.set(address, count + 1);
    const visit = { address };
    underWay.add(visit);
    return ok(() => void underWay.delete(visit));
  };
};
