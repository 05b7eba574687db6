import { setImmediate as settle } from "node:timers/promises";
import { expect, test } from "vitest";
import { ok } from "#kit/domain";
import { caching } from "../../../src/domain/cache/caching.ts";
import { hasTag } from "../../../src/domain/contents/query/query.ts";
import { memoryCache } from "../../../src/infrastructure/cache/memory.ts";

const setUp = () => {
  const library = { version: 0 };
  const outcomes = [];
  const repository = {
    version: async () => ok(String(library.version)),
    list: async () => ok([library.version]),
  };
  const { list } = caching(repository, memoryCache(1), (_, outcome) => outcomes.push(outcome));

  /** Reads one page so many times, and counts the cache's outcomes. */
  const read = async (times, query, { isWritten }) => {
    for (let n = 0; n < times; n += 1) {
      if (isWritten) library.version += 1;
      const page = await list("user", { query, order: "newest", limit: 9 });
      expect(page).toEqual(ok([library.version]));
      await settle();
    }
    const counts = {};
    for (const outcome of outcomes.splice(0)) counts[outcome] = (counts[outcome] ?? 0) + 1;
    return counts;
  };
  return read;
};

test("quick pages skip a cache that misses, and come back to one that hits", async () => {
  const read = setUp();
  expect(await read(200, hasTag("a"), { isWritten: true })).toEqual({ miss: 200 });
  expect(await read(420, hasTag("a"), { isWritten: true })).toEqual({ miss: 20, skipped: 400 });
  await read(50, hasTag("a"), { isWritten: false });
  expect(await read(50, hasTag("a"), { isWritten: false })).toEqual({ hit: 50 });
});

test("a slow search always asks the cache, and spends none of the budget", async () => {
  const read = setUp();
  const word = { kind: "text", key: "word" };
  expect(await read(300, word, { isWritten: true })).toEqual({ miss: 300 });
  expect(await read(2, hasTag("a"), { isWritten: false })).toEqual({ miss: 1, hit: 1 });
});
