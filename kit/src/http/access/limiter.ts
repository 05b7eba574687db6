import type { KitConfig } from "../../runtime/config/settings.ts";
import { problem } from "../problems/problem.ts";

/**
 * An extra condition for starting a call. It returns a function that releases its slot, or
 * `undefined` if the call must wait. It is asked again whenever a call with the same key ends.
 */
export type Gate = () => (() => void) | undefined;

/** A call that asks to run. The calls of one request have the same `request`. */
type Call = { key: string; request: object; signal: AbortSignal; gate?: Gate };

/** Runs `work` once fewer than the allowed number of calls with its key are running. */
export type Limiter = <T>(call: Call, work: (hasWaited: boolean) => Promise<T>) => Promise<T>;

type Limits = { concurrency: number; maxWaiting: number; timeoutMs: number };
type Waiter = { request: object; retry: () => void };
type Queue = { running: number; waiting: Set<Waiter> };

/** The limiter's settings: one caller may use half of the pool and half of `max_requests`. */
export const limitsFrom = ({ api, database }: KitConfig): Limits => ({
  concurrency: Math.max(1, Math.floor(database.pool_size / 2)),
  maxWaiting: Math.ceil(api.max_requests / 2),
  timeoutMs: Math.min(database.statement_timeout_seconds * 3000, 60_000),
});

const openGate: Gate = () => () => {};

/**
 * Makes a limiter, which keeps one caller from using every database connection. A call fails with a
 * 503 if its caller's queue is full, or if it waits longer than `timeoutMs`.
 */
export const createLimiter = ({ concurrency, maxWaiting, timeoutMs }: Limits): Limiter => {
  const queues = new Map<string, Queue>();

  const enter = (queue: Queue, gate: Gate) => {
    const free = queue.running < concurrency ? gate() : undefined;
    if (free) queue.running += 1;
    return free;
  };

  // `maxWaiting` counts requests, and one request may have several calls waiting.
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
