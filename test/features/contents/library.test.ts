import { beforeAll, describe, expect, test } from "vitest";
import { err } from "#kit/domain";
import { withConnection } from "#kit/postgres";
import { BACKENDS, migratedDatabase } from "../../support/database.ts";
import { bodyOf, expectProblem, startService, useService } from "../../support/service.ts";
import { valueFrom } from "../../support/storage.ts";
import { create, fill, importDrafts, page, tagCounts, userWith } from "./support.ts";

const long = (n) => ({ message: `${n} ${"é".repeat(90_000)}`, tags: ["long"] });
const several = (count, make) => Array.from({ length: count }, (_, n) => make(n));

describe.each(BACKENDS)("a library on %s", (backend) => {
  const service = useService(backend);

  test("has a new version and the right total after every kind of write", async () => {
    const user = await service.signUp();
    const versions = new Set();
    const expectTotal = async (total) => {
      expect((await page(user, { count: "true" })).total).toBe(total);
      const version = await valueFrom(service.dependencies.contents.version(user.id));
      expect(versions).not.toContain(version);
      versions.add(version);
    };
    const { id } = await create(user, "a", ["t"]);
    await expectTotal(1);
    await fill(
      service,
      user,
      several(2, (n) => ({ message: `m${n}`, tags: [] })),
    );
    await expectTotal(3);
    await bodyOf(user.send("PATCH", `/v1/contents/${id}`, { json: { message: "b" } }));
    await expectTotal(3);
    await bodyOf(user.send("DELETE", "/v1/tags?name=t"));
    await expectTotal(3);
    await bodyOf(user.send("DELETE", `/v1/contents/${id}`), 204);
    await expectTotal(2);
    await bodyOf(user.send("POST", "/v1/contents/bulk", { json: { q: "m", delete: true } }));
    await expectTotal(0);
  });

  test.each(["/v1/contents?tag=t&count=true", "/v1/tags?q=a"])(
    "%s is a 304 until it changes",
    async (path) => {
      const user = await userWith(service, { a: ["t"] });
      const headers = { "If-None-Match": (await user.send("GET", path)).headers.get("etag") };
      await bodyOf(user.send("GET", path, { headers }), 304);
      await expectProblem(service.send("GET", path, { headers }), 401, "missing_token");
      await create(user, "ab", ["t"]);
      await bodyOf(user.send("GET", path, { headers }), 200);
    },
  );

  test("finds tags by any part of their name", async () => {
    const user = await userWith(service, { a: ["lang::Python", "python3", "py%", "ruby"] });
    expect(await tagCounts(user, { contains: "PYTHON" })).toEqual(["lang::Python 1", "python3 1"]);
    expect(await tagCounts(user, { contains: "%" })).toEqual(["py% 1"]);
    expect(await tagCounts(user, { contains: "thon", prefix: "p" })).toEqual(["python3 1"]);
  });

  describe("of long messages", () => {
    let user = {};
    beforeAll(async () => {
      user = await service.signUp();
      await fill(service, user, several(10, long));
    });

    test("is read in batches of a bounded size", async () => {
      const query = { kind: "tag", key: "long" };
      const listing = { query, order: "oldest", limit: 9, maxBytes: 200_000 };
      expect(await valueFrom(service.dependencies.contents.list(user.id, listing))).toHaveLength(2);
    });

    test.each(["", "#long", "#long or #none", "ééé"])("gives whole pages for %j", async (q) => {
      const numbers = ({ items }) => items.map(({ message }) => Number.parseInt(message, 10));
      const first = await page(user, { q, order: "oldest", limit: "6", count: "true" });
      const rest = await page(user, { q, order: "oldest", limit: "4", cursor: first.nextCursor });
      expect([numbers(first), first.total]).toEqual([[0, 1, 2, 3, 4, 5], 10]);
      expect([numbers(rest), rest.nextCursor]).toEqual([[6, 7, 8, 9], null]);
    });
  });

  test("a page that is too long to hold at once is a 304 until it changes", async () => {
    const user = await service.signUp();
    await fill(service, user, several(4, long));
    const { headers: sent } = await user.send("HEAD", "/v1/contents");
    const headers = { "If-None-Match": sent.get("etag") };
    await bodyOf(user.send("GET", "/v1/contents", { headers }), 304);
    await create(user, "new");
    await bodyOf(user.send("GET", "/v1/contents", { headers }), 200);
  });
});

describe.each(BACKENDS)("a capped library on %s", (backend) => {
  const service = useService(backend, { api: { library_limit_mib: 1 } });

  test("takes what fits, also at once, and nothing that would pass the cap", async () => {
    const user = await service.signUp();
    const post = (json) => user.send("POST", "/v1/contents", { json });
    const answers = await Promise.all([...several(8, long), { message: "small" }].map(post));
    expect(answers.map(({ status }) => status).sort()).toEqual([
      ...Array(6).fill(201),
      403,
      403,
      403,
    ]);
    const { id } = await bodyOf(answers.at(-1), 201);

    const addTags = several(300, (n) => `${n}`.padEnd(200, "t"));
    for (const answer of [
      user.send("PATCH", `/v1/contents/${id}`, { json: long(0) }),
      user.send("POST", "/v1/contents/bulk", { json: { q: "#long", addTags } }),
      user.send("POST", "/v1/import?dryRun=true", { json: [long(20)] }),
    ]) {
      await expectProblem(answer, 403, "library_full");
    }
    expect(await importDrafts(service, user, [long(20)])).toEqual(
      err({ kind: "LibraryFull", limitMiB: 1 }),
    );
    expect(await tagCounts(user)).toEqual(["long 5"]);
    const before = await bodyOf(user.send("GET", "/v1/library"));
    await bodyOf(user.send("POST", "/v1/import?dryRun=true", { json: [{ message: "It fits" }] }));
    expect(await bodyOf(user.send("GET", "/v1/library"))).toEqual(before);

    await bodyOf(user.send("POST", "/v1/contents/bulk", { json: { q: "#long", delete: true } }));
    await bodyOf(post(long(0)), 201);
  });
});

test("a change to a few long contents gets more time than one to a few short ones", async () => {
  const database = { ...(await migratedDatabase()), statement_timeout_seconds: 1 };
  const service = await startService({ database });
  const [heavy, light] = [await service.signUp(), await userWith(service, { a: ["long"] })];
  await bodyOf(heavy.send("POST", "/v1/import", { json: several(13, long) }));
  const rename = (user) =>
    user.send("POST", "/v1/tags/rename", { json: { from: "long", to: "b" } });
  const [waiting] = await withConnection(database, (sql) =>
    sql.begin(async (tx) => {
      await tx`lock table contents in exclusive mode`;
      const answer = rename(heavy);
      for (const _ of ["once", "twice"]) await expectProblem(rename(light), 503, "query_timeout");
      // In an array, so that the transaction doesn't wait for the answer that its lock holds up.
      return [() => answer];
    }),
  );
  await bodyOf(waiting());
});
