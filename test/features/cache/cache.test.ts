import { setImmediate as settle } from "node:timers/promises";
import { expect, test } from "vitest";
import { err, ok } from "#kit/domain";
import { joiningNextRead } from "../../../src/domain/cache/next-read.ts";
import { readThrough } from "../../../src/domain/cache/read-through.ts";
import { memoryCache } from "../../../src/infrastructure/cache/memory.ts";
import { startService, twoInstances } from "../../support/service.ts";
import { create, tagCounts, userWith } from "../contents/support.ts";

/** A cached search whose queries the test answers. */
const heldSearch = () => {
  const [library, queries] = [{ version: "a" }, []];
  const cached = readThrough(async () => ok(library.version), memoryCache(1));
  const search = cached(
    "held",
    (_user, _question, signal) => new Promise((answer) => queries.push({ answer, signal })),
    () => {},
  );
  const ask = async (question, answer) => {
    const asked = search("user", question);
    await settle();
    queries.at(-1).answer(answer);
    await settle();
    return asked;
  };
  return { library, queries, search, ask };
};

test("a version read is shared only by calls that came before it was sent", async () => {
  const reads = [];
  const read = joiningNextRead(() => new Promise((answer) => reads.push(answer)));
  const early = [read("user"), read("user")];
  await settle();
  const late = [read("user"), read("user")];
  reads[0]("old");
  await settle();
  reads[1]("new");
  expect(await Promise.all([...early, ...late])).toEqual(["old", "old", "new", "new"]);
});

test("identical reads share a query, which is cancelled when the last has gone", async () => {
  const { queries, search, ask } = heldSearch();
  const callers = [new AbortController(), new AbortController()];
  for (const { signal } of callers) search("user", "q", signal);
  await settle();
  callers[0].abort();
  expect(queries.map(({ signal }) => signal.aborted)).toEqual([false]);
  callers[1].abort();
  expect(queries[0].signal.aborted).toBe(true);
  expect(await ask("q", ok(1))).toEqual(ok(1));
});

test("an answer that a write overtook is not served when its version is restored", async () => {
  const { library, queries, search, ask } = heldSearch();
  search("user", "q");
  await settle();
  library.version = "b";
  queries[0].answer(ok("of b"));
  await settle();
  library.version = "a";
  expect(await ask("q", ok("of a"))).toEqual(ok("of a"));
});

test("an answer about a content that came and went is not served to the empty library", async () => {
  const { library, queries, search, ask } = heldSearch();
  library.version = "empty";
  search("user", "q");
  await settle();
  const later = search("user", "q");
  await settle();
  queries[0].answer(ok("the deleted content"));
  queries.at(-1).answer(ok("nothing"));
  expect(await later).toEqual(ok("nothing"));
  expect(await ask("q", ok("nothing"))).toEqual(ok("nothing"));
});

test("answers are kept by their arguments, and failures not at all", async () => {
  const { ask } = heldSearch();
  await ask(new Set([1]), err({ kind: "StorageTimedOut" }));
  expect(await ask(new Set([1]), ok(0))).toEqual(ok(0));
  expect(await ask(new Set([2]), ok(2))).toEqual(ok(2));
  expect(await ask(new Set([1]), ok("not asked"))).toEqual(ok(0));
});

test("memory holds no more than its size", async () => {
  const cache = memoryCache(1);
  const keys = Array.from({ length: 30 }, (_, n) => `${n}`);
  for (const key of keys) await cache.set(key, ["ж".repeat(50_000)]);
  expect((await Promise.all(keys.map(cache.get))).filter(Boolean)).toHaveLength(10);
});

test("a write on one instance is seen at once on another", async () => {
  const [first, second] = await twoInstances();
  const writer = await first.signUp();
  const reader = await second.logIn(writer.username);
  for (const count of [1, 2, 3]) {
    await create(writer, "text", ["a"]);
    expect([await tagCounts(reader), await tagCounts(reader)]).toEqual([
      [`a ${count}`],
      [`a ${count}`],
    ]);
  }
});

test.each([
  [32, ['{read="tags",outcome="miss"} 1', '{read="tags",outcome="hit"} 1']],
  [0, []],
])("with %i MiB, the metrics count %j", async (memory_mib, expected) => {
  const service = await startService({
    database: { kind: "memory" },
    cache: { memory_mib },
    metrics: { token: "metrics-secret" },
  });
  const user = await userWith(service, { text: ["a"] });
  await tagCounts(user);
  await tagCounts(user);
  const headers = { Authorization: "Bearer metrics-secret" };
  const metrics = await (await service.send("GET", "/metrics", { headers })).text();
  expect(metrics.match(/(?<=cache_reads_total)\{.*/g) ?? []).toEqual(expected);
});
