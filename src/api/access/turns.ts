import type { CoreConfig } from "../../infrastructure/config/settings.ts";
import { problem } from "../problems/problem.ts";

/** A kind of call. With a `width`, no more than so many of one caller's run at once. */
export type Lane = { name: string; width?: number };

/** Runs `work` in the turn of the caller that `key` names. One request's calls share a `signal`. */
export type Turns = <T>(
  key: string,
  lane: Lane,
  signal: AbortSignal,
  work: () => Promise<T>,
) => Promise<T>;

type Limits = { share: number; maxWaiting: number; patienceMs: number };
type Pace = { running: number; slowUntil?: number; meanMs?: number };
type Waiter = { mayStart: () => boolean; start: () => void; signal: AbortSignal };
type Caller = {
  running: number;
  waiting: Set<Waiter>;
  paces: Map<string, Pace>;
  expiry?: NodeJS.Timeout;
};

const SLOW_MS = 50;
/** Of the latest call, in a lane's mean time. */
const WEIGHT = 0.05;
/** A lane stays slow for this many times its slow call's length, whatever quick calls follow. */
const PENALTY = 4;
/** How long an idle caller's slow lanes are remembered. */
const MEMORY_MS = 5000;

export const limitsFrom = ({ api, database }: CoreConfig): Limits => ({
  share: Math.max(1, Math.floor(database.pool_size / 2)),
  maxWaiting: Math.ceil(api.max_requests / 2),
  patienceMs: Math.min(database.statement_timeout_seconds * 3000, 60_000),
});

/** Holds each caller to a share of the database, and a lane of slow calls to one at a time. */
export const createTurns = ({ share, maxWaiting, patienceMs }: Limits): Turns => {
  const callers = new Map<string, Caller>();

  const isFull = (waiting: Set<Waiter>, signal: AbortSignal) =>
    waiting.size >= maxWaiting &&
    new Set([signal, ...[...waiting].map((waiter) => waiter.signal)]).size > maxWaiting;

  const wait = ({ waiting }: Caller, { mayStart, start, signal }: Waiter) =>
    new Promise<void>((resolve, reject) => {
      if (isFull(waiting, signal)) throw problem({ kind: "ShareUsedUp" });
      const leave = () => {
        waiting.delete(waiter);
        clearTimeout(timer);
        signal.removeEventListener("abort", giveUp);
      };
      const giveUp = () => {
        leave();
        reject(problem({ kind: signal.aborted ? "ClientGone" : "ShareUsedUp" }));
      };
      const begin = () => {
        leave();
        resolve(start());
      };
      const waiter = { mayStart, start: begin, signal };
      const timer = setTimeout(giveUp, patienceMs);
      signal.addEventListener("abort", giveUp);
      waiting.add(waiter);
    });

  const passOn = (key: string, caller: Caller) => {
    for (const waiter of caller.waiting) {
      if (caller.running >= share) return;
      if (waiter.mayStart()) waiter.start();
    }
    if (caller.running > 0) return;
    if ([...caller.paces.values()].some(({ slowUntil }) => slowUntil)) {
      caller.expiry = setTimeout(() => callers.delete(key), MEMORY_MS).unref();
    } else callers.delete(key);
  };

  return async (key, { name, width = share }, signal, work) => {
    if (signal.aborted) throw problem({ kind: "ClientGone" });
    const caller: Caller = callers.get(key) ?? { running: 0, waiting: new Set(), paces: new Map() };
    const pace = caller.paces.get(name) ?? { running: 0 };
    callers.set(key, caller);
    caller.paces.set(name, pace);
    clearTimeout(caller.expiry);

    const mayStart = () => caller.running < share && pace.running < (pace.slowUntil ? 1 : width);
    const start = () => {
      caller.running += 1;
      pace.running += 1;
    };
    if (mayStart()) start();
    else await wait(caller, { mayStart, start, signal });

    const startedAt = performance.now();
    try {
      return await work();
    } finally {
      const now = performance.now();
      const { slowUntil = 0 } = pace;
      const took = now - startedAt;
      // A pause of the whole process makes a few cheap calls slow too, but not their mean.
      pace.meanMs = (pace.meanMs ?? took) * (1 - WEIGHT) + took * WEIGHT;
      if (took > SLOW_MS && pace.meanMs > SLOW_MS / 2)
        pace.slowUntil = Math.max(slowUntil, now + took * PENALTY);
      else if (now > slowUntil) pace.slowUntil = undefined;
      caller.running -= 1;
      pace.running -= 1;
      passOn(key, caller);
    }
  };
};
