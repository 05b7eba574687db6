import type { KitConfig } from "../../runtime/config/settings.ts";
import { problem } from "../problems/problem.ts";

/** A further limit on a call. It takes a place and gives the way to free it, or has none yet. */
export type Gate = () => (() => void) | undefined;

/** A call that asks to run. The calls of one request have the same `request`. */
type Call = { key: string; request: object; signal: AbortSignal; gate?: Gate };

/** Runs `work` once fewer than the allowed number of calls with its key are running. */
export type Limiter = <T>(call: Call, work: (hasWaited: boolean) => Promise<T>) => Promise<T>;

type Limits = { concurrency: number; maxWaiting: number; timeoutMs: number };
type Waiter = { request: object; retry: () => void };
type Queue = { running: number; waiting: Set<Waiter> };

/** One caller gets half of the pool, and half of the requests that may be under way. */
export const limitsFrom = ({ api, database }: KitConfig): Limits => ({
  concurrency: Math.max(1, Math.floor(database.pool_size / 2)),
  maxWaiting: Math.ceil(api.max_requests / 2),
  timeoutMs: Math.min(database.statement_timeout_seconds * 3000, 60_000),
});

const openGate: Gate = () => () => {};

/** Keeps one caller from taking the whole database. The wait is bounded in requests and in time. */
export const createLimiter = ({ concurrency, maxWaiting, timeoutMs }: Limits): Limiter => {
  const queues = new Map<string, Queue>();

  const enter = (queue: Queue, gate: Gate) => {
    const free = queue.running < concurrency ? gate() : undefined;
    if (free) queue.running += 1;
    return free;
  };

  const isFull = ({ waiting }: Queue, request: object) =>
    waiting.size >= maxWaiting &&
    new Set([request, ...[...waiting].map((waiter) => waiter.request)]).size > maxWaiting;

  const wait = (queue: Queue, { request, signal, gate = openGate }: Call) =>
    new Promise<() => void>((resolve, reject) => {
      if (isFull(queue, request)) throw problem({ kind: "QuotaUsedUp" });
      const stopWaiting = () => {
        queue.waiting.delete(waiter);
        clearTimeout(timer);
        signal.removeEventListener("abort", giveUp);
      };
      const giveUp = () => {
        stopWaiting();
        reject(problem({ kind: signal.aborted ? "ClientGone" : "QuotaUsedUp" }));
      };
      const retry = () => {
        const free = enter(queue, gate);
        if (!free) return;
        stopWaiting();
        resolve(free);
      };
      const waiter = { request, retry };
      const timer = setTimeout(giveUp, timeoutMs);
      signal.addEventListener("abort", giveUp);
      queue.waiting.add(waiter);
    });

  return async (call, work) => {
    const { key, signal, gate = openGate } = call;
    if (signal.aborted) throw problem({ kind: "ClientGone" });
    const queue: Queue = queues.get(key) ?? { running: 0, waiting: new Set() };
    queues.set(key, queue);
    const atOnce = enter(queue, gate);
    const free = atOnce ?? (await wait(queue, call));
    try {
      return await work(!atOnce);
    } finally {
      free();
      queue.running -= 1;
      for (const waiter of queue.waiting) {
        if (queue.running >= concurrency) break;
        waiter.retry();
      }
      if (queue.running === 0) queues.delete(key);
    }
  };
};
