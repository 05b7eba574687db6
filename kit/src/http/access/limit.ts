import type { Context } from "hono";
import type { AppEnv } from "../env.ts";
import { Problem, problem } from "../problems/problem.ts";
import { departureOf } from "./departure.ts";
import type { Gate, Limiter } from "./limiter.ts";

/** Runs a database call within one caller's quota. The signal aborts if the client leaves. */
export type Limit = <T>(
  work: (signal: AbortSignal, hasWaited: boolean) => Promise<T>,
  gate?: Gate,
) => Promise<T>;

/**
 * The limit that all calls with this key have together. `departure` is called at the first. Its signal
 * stands for the calls' request, unless that is given.
 */
export const limitUntil = (
  limiter: Limiter,
  key: string,
  departure: () => AbortSignal,
  request?: object,
): Limit => {
  let known: AbortSignal | undefined;
  return async (work, gate) => {
    known ??= departure();
    const signal = known;
    try {
      return await limiter({ key, request: request ?? signal, signal, gate }, (hasWaited) =>
        work(signal, hasWaited),
      );
    } catch (thrown) {
      // The database reports a cancelled statement as it does one that took too long.
      const isStopped = thrown instanceof Problem && thrown.error.kind === "StorageTimedOut";
      throw isStopped && signal.aborted ? problem({ kind: "ClientGone" }) : thrown;
    }
  };
};

/** The same for the calls of one request. */
export const limitOf = (c: Context<AppEnv>, key: string): Limit =>
  limitUntil(c.get("runtime").limiter, key, () => departureOf(c), c);

/** The same limit, except that a call which had to wait goes ahead only if `confirm` passes. */
export const confirmingAfterWait =
  (limit: Limit, confirm: () => Promise<unknown>): Limit =>
  (work, gate) =>
    limit(async (signal, hasWaited) => {
      if (hasWaited) await confirm();
      return await work(signal, hasWaited);
    }, gate);
