import type { Context } from "hono";
import type { AppEnv } from "../env.ts";
import { Problem, problem } from "../problems/problem.ts";
import { disconnectSignalOf } from "./disconnect.ts";
import type { Gate, Limiter } from "./limiter.ts";

/**
 * Runs a database call within one caller's concurrency limit. `work` gets a signal that aborts if
 * the client disconnects, and is told whether it had to wait in the queue.
 */
export type Limit = <T>(
  work: (signal: AbortSignal, hasWaited: boolean) => Promise<T>,
  gate?: Gate,
) => Promise<T>;

/**
 * Makes a `Limit` that is shared by all calls with the same `key`, for use outside an HTTP request.
 * `getSignal` is called once, at the first call, and its signal cancels the calls. The queue counts
 * calls with the same `request`, or else the same signal, as one request.
 */
export const limitUntil = (
  limiter: Limiter,
  key: string,
  getSignal: () => AbortSignal,
  request?: object,
): Limit => {
  let known: AbortSignal | undefined;
  return async (work, gate) => {
    known ??= getSignal();
    const signal = known;
    try {
      return await limiter({ key, request: request ?? signal, signal, gate }, (hasWaited) =>
        work(signal, hasWaited),
      );
    } catch (thrown) {
      // PostgreSQL reports a cancelled statement and a timed-out one with the same code.
      const isStopped = thrown instanceof Problem && thrown.error.kind === "StorageTimedOut";
      throw isStopped && signal.aborted ? problem({ kind: "ClientGone" }) : thrown;
    }
  };
};

/** Makes the `Limit` for an HTTP request. It is shared by all requests with the same `key`. */
export const limitOf = (c: Context<AppEnv>, key: string): Limit =>
  limitUntil(c.get("runtime").limiter, key, () => disconnectSignalOf(c), c);

/**
 * Wraps a limit so that a call which has waited in the queue runs `confirm` first. Use it to check
 * the caller's rights again, since they may have been revoked during the wait.
 */
export const confirmingAfterWait =
  (limit: Limit, confirm: () => Promise<unknown>): Limit =>
  (work, gate) =>
    limit(async (signal, hasWaited) => {
      if (hasWaited) await confirm();
      return await work(signal, hasWaited);
    }, gate);
