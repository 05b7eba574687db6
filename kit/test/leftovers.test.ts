import { expect, test, vi } from "vitest";
import { tidyLeftovers, tidyOnInterrupt } from "../src/runtime/leftovers.ts";

test("what an interrupted command still begins is tidied at once, not after the rest", async () => {
  let finishFirst = () => {};
  tidyOnInterrupt(() => new Promise((resolve) => (finishFirst = resolve)));
  const tidying = tidyLeftovers();

  const second = vi.fn(async () => {});
  tidyOnInterrupt(second);
  expect.soft(second).toHaveBeenCalledOnce();

  finishFirst();
  await tidying;
  expect(second).toHaveBeenCalledOnce();
});
