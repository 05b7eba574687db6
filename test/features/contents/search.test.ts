import { beforeAll, describe, expect, test } from "vitest";
import { withConnection } from "#kit/postgres";
import { AWKWARD_NAMES } from "../../support/awkward.ts";
import { BACKENDS, migratedDatabase } from "../../support/database.ts";
import { bodyOf, expectProblem, startService, useService } from "../../support/service.ts";
import { create, fill, found, page, userWith } from "./support.ts";

describe.each(BACKENDS)("finding contents on %s", (backend) => {
  const service = useService(backend);

  describe("by query", () => {
    let user = {};
    const [book, trip, sale, note] = ["The Rust book", "Поездка", "50% off", "a_b cafe\u0301"];
    beforeAll(async () => {
      user = await userWith(service, {
        [book]: ["Rust", "lang/rust", "to read"],
        [trip]: ["Москва", "to read", "e\u0301te\u0301"],
        [sale]: ["rust", "shopping"],
        [note]: [],
      });
    });

    test.each([
      ["tag:RUST", [book, sale]],
      ["#москва", [trip]],
      ["tag:ÉTÉ", [trip]],
      ["tag:ete", []],
      ["CAFÉ", [note]],
      ["ПОЕЗД", [trip]],
      ["shop", [sale]],
      ['"rust book"', [book]],
      ["bookrust or bookxrust or bookXrust", []],
      ["%", [sale]],
      ["_", [note]],
      ["tag:lang/*", [book]],
      ["is:untagged", [note]],
      ['(#rust or #москва) not tag:"to read"', [sale]],
      ["after:2020-01-01 #shopping", [sale]],
      ["before:2020-01-01", []],
      ["'; drop table contents; --x", []],
    ])("%s finds %j", async (q, expected) => {
      expect(await found(user, { q })).toEqual(expected);
      expect((await page(user, { q, count: "true", limit: "1" })).total).toBe(expected.length);
    });

    test("tag and q both apply", async () => {
      expect(await found(user, { tag: ["rust", "to read"], q: "book or off" })).toEqual([book]);
    });

    test("a syntax error says where, and what was expected", async () => {
      const answer = user.api.v1.contents.$get({ query: { q: "(a or b" } });
      expect(await expectProblem(answer, 400, "invalid_query")).toMatchObject({
        position: 7,
        detail: "At position 7: expected `)`.",
      });
    });
  });

  test("an awkward tag finds its own content only", async () => {
    const user = await userWith(
      service,
      Object.fromEntries(AWKWARD_NAMES.map((tag) => [tag, [tag]])),
    );
    for (const tag of AWKWARD_NAMES) {
      expect(await found(user, { tag })).toEqual([tag]);
      expect(await found(user, { q: `tag:"${tag.replace(/["\\]/g, "\\$&")}"` })).toEqual([tag]);
      if (!/[\s*]/.test(tag)) expect(await found(user, { q: `(#${tag})` })).toEqual([tag]);
    }
  });

  test("rare, common and clustered words are all found whole, page after page", async () => {
    const user = await service.signUp();
    const wordsOf = (n) => [
      "all",
      n % 7 || "often",
      n % 150 || "seldom",
      n % 997 || "rare",
      (n < 60 || n > 2994) && "ends",
    ];
    const messages = Array.from({ length: 3000 }, (_, n) => `${n} ${wordsOf(n).join(" ")}`);
    await fill(
      service,
      user,
      messages.map((message) => ({ message, tags: ["big"] })),
    );
    for (const word of ["often", "seldom", "rare", "ends"]) {
      for (const q of [word, `#big ${word}`, `#b* (${word} or #none)`]) {
        const seen = [];
        for (let cursor: string | undefined; cursor !== null; ) {
          const { items, nextCursor } = await page(user, { q, cursor, limit: "40" });
          seen.push(...items.map(({ message }) => message));
          cursor = nextCursor;
        }
        expect(seen).toEqual(messages.filter((message) => message.includes(word)).reverse());
      }
    }
  });

  test("pages neither skip nor repeat when writes come between them", async () => {
    const user = await userWith(service, { a: [], b: [], c: [], d: [] });
    const first = await page(user, { limit: "2" });
    await create(user, "newer");
    await bodyOf(user.send("DELETE", `/v1/contents/${first.items[1].id}`), 204);
    await bodyOf(user.send("POST", "/v1/contents/bulk", { json: { q: "a", addTags: ["edited"] } }));
    const second = await page(user, { limit: "2", cursor: first.nextCursor });
    expect([...first.items, ...second.items].map(({ message }) => message)).toEqual([..."dcba"]);
    expect(second.nextCursor).toBeNull();
  });

  test("a damaged cursor, or one from another order or list, is a 400", async () => {
    const user = await userWith(service, { a: [], b: [] });
    const { nextCursor } = await page(user, { limit: "1" });
    for (const path of [
      "/v1/contents?cursor=nonsense",
      `/v1/contents?cursor=${nextCursor.slice(0, -1)}`,
      `/v1/contents?cursor=${nextCursor.replace(/(?<=^.{60})./, (c) => (c === "A" ? "B" : "A"))}`,
      `/v1/contents?order=oldest&cursor=${nextCursor}`,
      `/v1/tags?cursor=${nextCursor}`,
    ]) {
      await expectProblem(user.send("GET", path), 400, "invalid_cursor");
    }
  });
});

test.each([true, false])("a query past the timeout is a 503 (prepare = %s)", async (prepare) => {
  const database = { ...(await migratedDatabase()), prepare, statement_timeout_seconds: 0.5 };
  const user = await (await startService({ database })).signUp();
  await withConnection(database, (sql) =>
    sql.begin(async (tx) => {
      await tx`lock table contents`;
      const response = await user.send("GET", "/v1/contents?q=slow");
      expect(response.headers.get("retry-after")).toBe("1");
      await expectProblem(response, 503, "query_timeout");
    }),
  );
  expect(await found(user, { q: "slow" })).toEqual([]);
});
