import type { Gate, Limit } from "#kit/http";

/** A kind of database call. `concurrency` caps how many such calls one caller runs at once. */
export type Queue = { name: string; concurrency?: number };

/** Runs a database call in one of its caller's queues. The signal aborts if the client leaves. */
export type Queued = <T>(queue: Queue, work: (signal: AbortSignal) => Promise<T>) => Promise<T>;

/** Splits one caller's limit into a queue for each kind of call. `key` identifies the caller. */
export type Queues = (key: string, limit: Limit) => Queued;

type Latency = { running: number; slowUntil?: number; meanMs?: number };
type Caller = { calls: number; latencies: Map<string, Latency>; expiry?: NodeJS.Timeout };

const SLOW_MS = 50;
/** The weight of the latest call in a queue's moving average, `meanMs`. */
const WEIGHT = 0.05;
/** After a slow call, its queue counts as slow for this multiple of the call's duration. */
const PENALTY = 4;
/** How long an idle caller's slow queues are remembered. */
const IDLE_EXPIRY_MS = 5000;

const record = (latency: Latency, took: number): void => {
  const now = performance.now();
  const { slowUntil = 0 } = latency;
  // The mean must be high too. A pause of the whole process makes a few cheap calls slow, and that
  // alone should not throttle their queue.
  latency.meanMs = (latency.meanMs ?? took) * (1 - WEIGHT) + took * WEIGHT;
  if (took > SLOW_MS && latency.meanMs > SLOW_MS / 2) {
    latency.slowUntil = Math.max(slowUntil, now + took * PENALTY);
  } else if (now > slowUntil) latency.slowUntil = undefined;
};

const gateOf =
  (latency: Latency, concurrency: number): Gate =>
  () => {
    if (latency.running >= (latency.slowUntil ? 1 : concurrency)) return undefined;
    latency.running += 1;
    const startedAt = performance.now();
    return () => {
      latency.running -= 1;
      record(latency, performance.now() - startedAt);
    };
  };

/** An adaptive limiter: a queue whose calls have been slow runs them one at a time. */
export const createQueues = (): Queues => {
  const callers = new Map<string, Caller>();

  const forget = (key: string, caller: Caller) => {
    if ([...caller.latencies.values()].some(({ slowUntil }) => slowUntil)) {
      caller.expiry = setTimeout(() => callers.delete(key), IDLE_EXPIRY_MS).unref();
    } else callers.delete(key);
  };

  return (key, limit) =>
    async ({ name, concurrency = Number.POSITIVE_INFINITY }, work) => {
      const caller: Caller = callers.get(key) ?? { calls: 0, latencies: new Map() };
      const latency = caller.latencies.get(name) ?? { running: 0 };
      callers.set(key, caller);
      caller.latencies.set(name, latency);
      clearTimeout(caller.expiry);
      caller.calls += 1;
      try {
        return await limit(work, gateOf(latency, concurrency));
      } finally {
        caller.calls -= 1;
        if (caller.calls === 0) forget(key, caller);
      }
    };
};
