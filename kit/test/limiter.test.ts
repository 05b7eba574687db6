import { expect, test, vi } from "vitest";
import { confirmingAfterWait, createLimiter, limitUntil } from "../src/http/index.ts";

const setUp = () => {
  const limiter = createLimiter({ concurrency: 2, maxWaiting: 9, timeoutMs: 60_000 });
  const finishers = [];
  const work = vi.fn(() => new Promise((resolve) => finishers.push(resolve)));
  const limitOf = (key) => limitUntil(limiter, key, () => new AbortController().signal);
  return { limitOf, work, finishOne: () => finishers.shift()("done") };
};

test("a caller runs so many calls at once, and holds nobody else up", async () => {
  const { limitOf, work, finishOne } = setUp();
  const calls = ["a", "a", "a", "b"].map((key) => limitOf(key)(work));
  expect(work).toHaveBeenCalledTimes(3);
  finishOne();
  await expect
    .poll(() => work.mock.calls.map(([, hasWaited]) => hasWaited))
    .toEqual([false, false, false, true]);
  for (let left = 3; left > 0; left--) finishOne();
  expect(await Promise.all(calls)).toEqual(Array(4).fill("done"));
});

test("only a call that has waited is confirmed, and a refusal frees its place", async () => {
  const { limitOf, work, finishOne } = setUp();
  const confirm = vi.fn().mockRejectedValueOnce(new Error("revoked"));
  const limit = confirmingAfterWait(limitOf("a"), confirm);
  const calls = Promise.allSettled([1, 2, 3, 4].map(() => limit(work)));
  expect([work.mock.calls.length, confirm.mock.calls.length]).toEqual([2, 0]);
  finishOne();
  await expect.poll(() => [work.mock.calls.length, confirm.mock.calls.length]).toEqual([3, 2]);
  finishOne();
  finishOne();
  const outcomes = (await calls).map(({ value, reason }) => value ?? reason.message);
  expect(outcomes).toEqual(["done", "done", "revoked", "done"]);
});

test("requests on one connection share a signal, and each still counts toward the queue's bound", async () => {
  const limiter = createLimiter({ concurrency: 1, maxWaiting: 1, timeoutMs: 60_000 });
  const { signal } = new AbortController();
  const call = () => limitUntil(limiter, "a", () => signal, {})(async () => "done");
  const outcomes = await Promise.allSettled([call(), call(), call()]);
  expect(outcomes.map(({ value, reason }) => value ?? reason.error.kind)).toEqual([
    "done",
    "done",
    "QuotaUsedUp",
  ]);
});
