import type { Context } from "hono";
import type { AppEnv } from "../env.ts";
import { Problem, problem } from "../problems/problem.ts";
import type { Lane, Turns } from "./turns.ts";

/** Runs `work` within a caller's share of the database. The signal aborts if the client leaves. */
export type InTurn = <T>(lane: Lane, work: (signal: AbortSignal) => Promise<T>) => Promise<T>;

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

/** Gives turns among all that have this key. `departure` is called when the first is needed. */
export const shareUntil = (turns: Turns, key: string, departure: () => AbortSignal): InTurn => {
  let known: AbortSignal | undefined;
  return (lane, work) => {
    known ??= departure();
    const signal = known;
    return turns(key, lane, signal, () => work(signal)).catch((thrown: unknown) => {
      // The database reports a cancelled statement as it does one that took too long.
      const isStopped = thrown instanceof Problem && thrown.error.kind === "StorageTimedOut";
      throw isStopped && signal.aborted ? problem({ kind: "ClientGone" }) : thrown;
    });
  };
};

/** The turns of one request. */
export const shareOf = (c: Context<AppEnv>, key: string): InTurn =>
  shareUntil(c.get("runtime").turns, key, () => departureOf(c));
