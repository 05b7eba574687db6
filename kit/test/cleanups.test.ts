import { expect, test, vi } from "vitest";
import { cleanUpOnInterrupt, runCleanups } from "../src/runtime/cleanups.ts";

test("what an interrupted command still begins is cleaned up at once, not after the rest", async () => {
  let finishFirst = () => {};
  cleanUpOnInterrupt(() => new Promise((resolve) => (finishFirst = resolve)));
  const cleaningUp = runCleanups();

  const second = vi.fn(async () => {});
  cleanUpOnInterrupt(second);
  expect.soft(second).toHaveBeenCalledOnce();

  finishFirst();
  await cleaningUp;
  expect(second).toHaveBeenCalledOnce();
});
