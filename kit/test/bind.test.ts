import { expect, test, vi } from "vitest";
import { bind, bindLimited, limited } from "../src/http/index.ts";

const echo = async (...args) => args;

test("a limited function keeps its arguments, and runs only when the limit lets it", async () => {
  const waiting = [];
  const limit = (work) => new Promise((resolve) => waiting.push(() => resolve(work("signal"))));
  const add = vi.fn(echo);
  const answer = limited(limit, { add }).add("ada", 1);
  expect(add).not.toHaveBeenCalled();
  waiting[0]();
  expect(await answer).toEqual(["ada", 1]);
});

test.each([
  ["bind around limited", (limit) => bind("ada", limited(limit, { echo }))],
  ["bindLimited", (limit) => bindLimited({ owner: "ada", limit }, { echo })],
])("%s fills in the owner, and meets the limit once", async (_, make) => {
  const limit = vi.fn((work) => work());
  expect(await make(limit).echo(1, 2)).toEqual(["ada", 1, 2]);
  expect(limit).toHaveBeenCalledTimes(1);
});
