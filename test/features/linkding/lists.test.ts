import { beforeAll, describe, expect, test } from "vitest";
import { tagKeyOf } from "../../../src/domain/contents/tag.ts";
import { shownTagsOf, tagIdOf } from "../../../src/domain/linkding/tags.ts";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, startService, useService } from "../../support/service.ts";
import { fill } from "../contents/support.ts";
import { userWithApp } from "./support.ts";

const LIBRARY = [
  ["B", ["slow food", "unread"], "2024-01-01"],
  ["c", ["slow-food", "rye"], "2024-01-02"],
  ["A", ["unread"], "2024-01-03"],
  ["D", ["archived", "slow food"], "2024-01-04"],
].map(([title, tags, createdAt]) => ({
  message: `${title}\nhttps://${title}.test/`,
  tags,
  createdAt,
}));

describe.each(BACKENDS)("linkding's lists on %s", (backend) => {
  const service = useService(backend);

  const withLibrary = async () => {
    const { user, app } = await userWithApp(service, { "A note": ["rye", "own"] });
    await bodyOf(user.send("POST", "/v1/import", { json: LIBRARY }));
    const [{ id }] = (await app.get("/api/bookmarks/?q=b.test")).results;
    return { user, app, edited: await app.send("PATCH", `/api/bookmarks/${id}/`, { notes: "n" }) };
  };

  describe("parameters", () => {
    let library = {};
    beforeAll(async () => {
      library = await withLibrary();
    });

    const titlesByQuery = {
      "": "AcB",
      "sort=added_asc": "BcA",
      "sort=modified_desc": "BAc",
      "sort=modified_asc": "cAB",
      "sort=title_asc": "ABc",
      "sort=title_desc&offset=1": "BA",
      "sort=random&limit=0&offset=-1&unread=off&shared=no&bundle=3&added_since=": "AcB",
      "unread=yes": "AB",
      "unread=no": "c",
      "shared=yes": "",
      "q=#Slow-Food": "cB",
      "q=#slow-food !unread": "B",
      "q=!untagged": "A",
      "q=not (#rye or !untagged)": "B",
      "added_since=2024-01-02T00:00:00.000000Z": "A",
      "added_since=2024-01-02T00:30:00+01:00": "Ac",
      "added_since=2024-01-01 12:00:00": "Ac",
      "modified_since=2024-01-02": "AB",
    };

    test.each(Object.entries(titlesByQuery))("%j finds %j", async (query, titles) => {
      expect((await library.app.titles(query)).join("")).toBe(titles);
    });

    test("modified_since leaves out a change at that very moment", async () => {
      const { app, edited } = library;
      expect(await app.titles(`modified_since=${edited.date_modified}`)).toEqual([]);
    });

    test("the archive has a search of its own", async () => {
      expect(await library.app.titles("q=#slow-food", "archived/")).toEqual(["D"]);
    });

    test("a date that can't be read is a 400", async () => {
      const answer = library.app.request("GET", "/api/bookmarks/?added_since=May");
      await expectProblem(answer, 400, "invalid_request");
    });
  });

  test("pages count only links, and lead to each other", async () => {
    const { app } = await withLibrary();
    const first = await app.get("/api/bookmarks/?limit=2&q=test");
    const next = `${service.url}/api/bookmarks/?limit=2&q=test&offset=2`;
    expect(first).toMatchObject({ count: 3, previous: null, next });
    const second = await app.get(first.next);
    expect(second).toMatchObject({ count: 3, next: null, results: [{ title: "B" }] });
    expect(await app.get(second.previous)).toEqual(first);
  });

  test("a page of any size comes whole, in either direction", async () => {
    const { user, app } = await userWithApp(service);
    const titles = Array.from({ length: 600 }, (_, n) => `t${1000 + n}`);
    await fill(
      service,
      user,
      titles.map((title) => ({ message: `${title}\nhttps://a.test/${title}`, tags: [] })),
    );
    expect(await app.titles("")).toHaveLength(100);
    expect(await app.titles("sort=title_asc&limit=10000&offset=7")).toEqual(titles.slice(7));
    expect(await app.titles("sort=title_desc&limit=590&offset=7")).toEqual(
      titles.slice(3, -7).reverse(),
    );
  });

  test("tags are listed once each, without the flags, and keep their ids", async () => {
    const { app } = await withLibrary();
    const { count, results } = await app.get("/api/tags/");
    expect([count, results.map(({ name }) => name)]).toEqual([3, ["own", "rye", "slow-food"]]);

    const announced = await app.send("POST", "/api/tags/", { name: "a tag" }, 201);
    await expectProblem(app.request("GET", `/api/tags/${announced.id}/`), 404, "tag_not_found");
    await app.save({ url: "https://e.test/", tag_names: [announced.name] });
    const first = await app.get("/api/tags/?limit=3");
    expect([...first.results, ...(await app.get(first.next)).results]).toEqual([
      announced,
      ...results,
    ]);
  });
});

test("two tags whose names give one id get different ones", () => {
  const names = ["tag9805", "tag19945"];
  expect(tagIdOf(names[0])).toBe(tagIdOf(names[1]));
  const shown = shownTagsOf(names.map((name) => ({ key: tagKeyOf(name), name, count: 1 })));
  expect(new Set([...shown.values()].map(({ id }) => id)).size).toBe(2);
});

test("links and redirects start with the public_url", async () => {
  const public_url = "https://example.org/tagger";
  const service = await startService({ database: { kind: "memory" }, api: { public_url } });
  const { app } = await userWithApp(service, { "https://a.test/": [], "https://b.test/": [] });
  expect((await app.get("/api/bookmarks/?limit=1")).next).toBe(
    `${public_url}/api/bookmarks/?limit=1&offset=1`,
  );
  const answer = await service.send("GET", "/bookmarks", { redirect: "manual" });
  expect(answer.headers.get("location")).toBe(`${public_url}/`);
});
