import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, useService } from "../../support/service.ts";
import { expectExactIndex } from "../contents/exact-index.ts";
import { page } from "../contents/support.ts";
import { messagesOf } from "../trash/support.ts";
import { collection, importFile, jsonLines } from "./support.ts";

const url = "https://a.example/tea";
const inYear = (year) => `${year}-01-01T00:00:00.000Z`;
const bookmark = (year, more = {}) => ({ title: "Tea", url, createdAt: inYear(year), ...more });

const ordersOf = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((first, n) => ordersOf(items.toSpliced(n, 1)).map((rest) => [first, ...rest]));

describe.each(BACKENDS)("files with one link, on %s", (backend) => {
  const service = useService(backend);
  const userWith = async (...files) => {
    const user = await service.signUp();
    for (const rows of files) await importFile(user, jsonLines(rows));
    return user;
  };

  test.each([
    ["another date", [bookmark(2019), bookmark(2023)], {}],
    ["no date", [bookmark(2019), { title: "Tea", url }], {}],
    [
      "another spelling of it",
      [
        bookmark(2023),
        ...[`${url}/`, "https://A.example/tea", `${url}?utm_id=1`].map((other) =>
          bookmark(2019, { url: other }),
        ),
      ],
      {},
    ],
    [
      "a later note",
      [bookmark(2019), bookmark(2023, { note: "Hot" })],
      { message: `Tea\n${url}\nHot` },
    ],
    [
      "a date of change",
      [bookmark(2019, { updatedAt: inYear(2024) }), bookmark(2019, { tags: ["a"] })],
      { tags: ["a"], updatedAt: expect.any(String) },
    ],
    [
      "two tags, apart and together",
      [
        bookmark(2019, { tags: ["a"] }),
        bookmark(2020, { tags: ["b"] }),
        bookmark(2021, { tags: ["a", "b"] }),
      ],
      { tags: ["a", "b"] },
    ],
  ])("with %s give one content, in any order or as one file", async (_, rows, more) => {
    const createdAt = inYear(2019);
    const expected = [
      { message: `Tea\n${url}`, tags: [], createdAt, updatedAt: createdAt, ...more },
    ];
    for (const order of ordersOf(rows)) {
      expect(await collection(await userWith(...order.map((row) => [row])))).toEqual(expected);
      expect(await collection(await userWith(order))).toEqual(expected);
    }
  });

  test("with different notes both go in, and the report counts them", async () => {
    const user = await userWith([bookmark(2019, { note: "Hot" })]);
    expect(await importFile(user, jsonLines([bookmark(2019, { note: "Iced" })]))).toMatchObject({
      imported: 1,
      warnings: [expect.stringMatching(/is:duplicate.*: 1\.$/)],
    });
  });

  test("put a copy that has nothing of its own any more in the trash, and say so", async () => {
    const user = await userWith([bookmark(2019, { note: "a" }), bookmark(2020, { note: "b" })]);
    const file = jsonLines([bookmark(2021, { note: "a\nb" })]);
    const warnings = [expect.stringMatching(/completed: 1/), expect.stringMatching(/trash: 1/)];
    expect(await importFile(user, file, "?dryRun=true")).toMatchObject({ imported: 0, warnings });
    expect(await messagesOf(user, "/v1/trash")).toEqual([]);
    expect(await importFile(user, file)).toMatchObject({ imported: 0, warnings });
    expect(await messagesOf(user, "/v1/trash")).toEqual([`Tea\n${url}\nb`]);
  });

  test.each([
    ["a shorter text", { message: `Tea\n${url}` }],
    ["another title", { message: `My tea\n${url}\nHot` }],
    ["other tags", { tags: ["done"] }],
    ["one more tag", { tags: ["unread", "mine"] }],
  ])("neither double nor undo an edit to %s, even after an export", async (_, json) => {
    const rows = [bookmark(2019, { note: "Hot", tags: ["unread"] })];
    const user = await userWith(rows);
    const [{ id }] = (await page(user)).items;
    await bodyOf(user.send("PATCH", `/v1/contents/${id}`, { json }));
    const edited = await collection(user);
    const moved = await userWith((await page(user)).items);
    for (const one of [user, moved]) {
      expect(await importFile(one, jsonLines(rows))).toMatchObject({ imported: 0 });
      expect(await collection(one)).toEqual(edited);
    }
  });

  test("stay apart if their ids do, as in an export", async () => {
    const rows = [bookmark(2019, { id: 1, note: "Hot" }), bookmark(2019, { id: 2 })];
    const user = await userWith([rows[0]], rows, rows);
    expect(await collection(user)).toHaveLength(2);
  });

  test("are compared only exactly if there are very many", async () => {
    const rows = Array.from({ length: 60 }, (_, n) => bookmark(1960 + n));
    expect(await collection(await userWith(rows, rows))).toHaveLength(60);
  });
});

describe("random files", () => {
  const services = BACKENDS.map((backend) => useService(backend));
  const row = fc.record(
    {
      url: fc.constantFrom(url, `${url}/`, "http://www.a.example/tea", "https://b.example/"),
      title: fc.constantFrom("Tea", "Pot"),
      note: fc.constantFrom("Hot", "Hot\nSweet"),
      tags: fc.subarray(["a", "b"]),
      createdAt: fc.constantFrom(2019, 2020, 2021).map(inYear),
      updatedAt: fc.constant(inYear(2022)),
    },
    { requiredKeys: ["url", "createdAt"] },
  );
  const files = fc.array(fc.array(row, { minLength: 1, maxLength: 4 }), {
    minLength: 3,
    maxLength: 3,
  });

  const play = async (service, order) => {
    const user = await service.signUp();
    const reports = [];
    for (const rows of order) reports.push(await importFile(user, jsonLines(rows)));
    const contents = await collection(user);
    for (const rows of order) expect((await importFile(user, jsonLines(rows))).imported).toBe(0);
    return { reports, contents };
  };

  test("give the same texts and tags in any order, and both stores agree", async () => {
    const textsOf = ({ contents }) =>
      contents.map(({ message, tags }) => JSON.stringify([message, tags])).sort();
    for (const sample of fc.sample(files, { seed: 1, numRuns: 20 })) {
      const [inMemory, inPostgres] = await Promise.all(services.map((one) => play(one, sample)));
      expect(inPostgres, JSON.stringify(sample)).toEqual(inMemory);
      for (const order of ordersOf(sample).slice(1)) {
        expect(textsOf(await play(services[0], order)), JSON.stringify(order)).toEqual(
          textsOf(inMemory),
        );
      }
    }
    await expectExactIndex(services[1].database);
  });
});
