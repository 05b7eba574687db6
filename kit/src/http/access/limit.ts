import type { Context } from "hono";
import type { AppEnv } from "../env.ts";
import { Problem, problem } from "../problems/problem.ts";
import type { Gate, Limiter } from "./limiter.ts";

/** Runs a database call within one caller's quota. The signal aborts if the client leaves. */
export type Limit = <T>(
  work: (signal: AbortSignal, hasWaited: boolean) => Promise<T>,
  gate?: Gate,
) => Promise<T>;

const CHECK_MS = 100;

/**
 * A client that has left looks like one that has closed only its sending side, until something is
 * sent to it. So it gets an interim answer, which HTTP/1.1 clients skip; if it has left, the next
 * write fails, even an empty one.
 */
const departureOf = (c: Context<AppEnv>): AbortSignal => {
  const { incoming, outgoing } = c.env ?? {};
  if (!incoming || !outgoing) return c.req.raw.signal;
  const { socket, httpVersion } = incoming;
  const departure = new AbortController();
  let isProbed = false;
  const timer = setInterval(() => {
    if (socket.destroyed || outgoing.writableEnded) end();
    else if (!socket.readableEnded || !socket.writable || outgoing.headersSent) return;
    else if (isProbed) socket.write("");
    else if (httpVersion === "1.1" && outgoing.socket) {
      outgoing.writeContinue();
      isProbed = true;
    }
  }, CHECK_MS).unref();
  const end = () => {
    clearInterval(timer);
    if (!outgoing.writableEnded) departure.abort();
  };
  outgoing.once("close", end);
  return departure.signal;
};

/** The limit that all calls with this key have together. `departure` is called at the first. */
export const limitUntil = (limiter: Limiter, key: string, departure: () => AbortSignal): Limit => {
  let known: AbortSignal | undefined;
  return async (work, gate) => {
    known ??= departure();
    const signal = known;
    try {
      return await limiter({ key, signal, gate }, (hasWaited) => work(signal, hasWaited));
    } catch (thrown) {
      // The database reports a cancelled statement as it does one that took too long.
      const isStopped = thrown instanceof Problem && thrown.error.kind === "StorageTimedOut";
      throw isStopped && signal.aborted ? problem({ kind: "ClientGone" }) : thrown;
    }
  };
};

/** The same for the calls of one request. */
export const limitOf = (c: Context<AppEnv>, key: string): Limit =>
  limitUntil(c.get("runtime").limiter, key, () => departureOf(c));

/** The same limit, except that a call which had to wait goes ahead only if `confirm` passes. */
export const confirmingAfterWait =
  (limit: Limit, confirm: () => Promise<unknown>): Limit =>
  (work, gate) =>
    limit(async (signal, hasWaited) => {
      if (hasWaited) await confirm();
      return work(signal, hasWaited);
    }, gate);
