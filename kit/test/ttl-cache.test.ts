import { expect, test, vi } from "vitest";
import { err, ok } from "../src/domain/index.ts";
import { createTtlCache } from "../src/runtime/index.ts";

const cached = (lookup) => createTtlCache(60_000).cached(lookup);

test("a returned failure is not kept, and the success after it is", async () => {
  const lookup = vi.fn(async () => ok(1)).mockResolvedValueOnce(err("busy"));
  const get = cached(lookup);
  expect([await get("a"), await get("a"), await get("a")]).toEqual([err("busy"), ok(1), ok(1)]);
  expect(lookup).toHaveBeenCalledTimes(2);
});

test("a thrown error is not kept", async () => {
  const get = cached(vi.fn(async () => ok(1)).mockRejectedValueOnce(new Error("A bug")));
  await expect(get("a")).rejects.toThrow("A bug");
  expect(await get("a")).toEqual(ok(1));
});

test("arguments that hold spaces don't share an entry", async () => {
  const get = cached(async (...args) => ok(args));
  await get("a b", "c");
  expect(await get("a", "b c")).toEqual(ok(["a", "b c"]));
});
