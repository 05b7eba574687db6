import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createLimiter, limitUntil } from "#kit/http";
import { createQueues } from "../../../src/api/queues.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const setUp = (limits = {}) => {
  const limiter = createLimiter({ concurrency: 3, maxWaiting: 20, timeoutMs: 9000, ...limits });
  const queues = createQueues();
  const seen = { running: 0, atStart: [] };
  const call = (ms, { key = "a", concurrency, signal = new AbortController().signal } = {}) =>
    queues(
      key,
      limitUntil(limiter, key, () => signal),
    )({ name: "list", concurrency }, async () => {
      seen.atStart.push(++seen.running);
      await new Promise((resolve) => setTimeout(resolve, ms));
      seen.running -= 1;
      return "done";
    }).catch(({ error }) => error.kind);
  return { call, seen };
};

test.each([
  [undefined, 3],
  [2, 2],
])(
  "with a concurrency of %s, a caller runs %i at once, beside another's",
  async (concurrency, most) => {
    const { call, seen } = setUp();
    for (let i = 0; i < 9; i++) call(1, { concurrency });
    call(1, { key: "b" });
    expect(seen.running).toBe(most + 1);
    await vi.runAllTimersAsync();
    expect(seen.atStart).toHaveLength(10);
  },
);

test("slow calls run singly, even among quick ones, until they have long been quick", async () => {
  const { call, seen } = setUp();
  call(300);
  await vi.advanceTimersByTimeAsync(400);
  for (const ms of [1, 300, 1, 1, 300, 1]) call(ms);
  await vi.advanceTimersByTimeAsync(3000);
  expect(seen.atStart).toEqual(Array(7).fill(1));
  for (let i = 0; i < 4; i++) call(1);
  await vi.advanceTimersByTimeAsync(10);
  expect(seen.atStart.slice(7)).toEqual([1, 1, 2, 3]);
});

test("the queue is bounded in requests and in time, and those who leave make room", async () => {
  const { call } = setUp({ concurrency: 1, maxWaiting: 1 });
  const leaving = new AbortController();
  const calls = [call(10_000), call(1, leaving), call(1, leaving)];
  expect(await call(1)).toBe("QuotaUsedUp");
  leaving.abort();
  calls.push(call(1));
  await vi.runAllTimersAsync();
  expect(await Promise.all(calls)).toEqual(["done", "ClientGone", "ClientGone", "QuotaUsedUp"]);
});

test("one pause among many quick calls doesn't make a queue slow", async () => {
  const { call, seen } = setUp();
  for (const ms of [...Array(30).fill(2), 70, 70, 70, 2, 2, 2]) call(ms);
  await vi.runAllTimersAsync();
  expect(seen.atStart.at(-1)).toBe(3);
});
