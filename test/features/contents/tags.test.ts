import { beforeAll, describe, expect, test } from "vitest";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, useService } from "../../support/service.ts";
import { create, found, stored, tagCounts, userWith } from "./support.ts";

describe.each(BACKENDS)("tags on %s", (backend) => {
  const service = useService(backend);
  const library = () =>
    userWith(service, { a: ["rust", "web"], b: ["RUST", "ruby"], c: ["Web", "rust"] });
  const rename = (user, from, to) => bodyOf(user.api.v1.tags.rename.$post({ json: { from, to } }));
  const bulk = (user, json) => user.api.v1.contents.bulk.$post({ json });

  describe("are listed", () => {
    let user = {};
    beforeAll(async () => {
      user = await library();
    });

    test.each([
      ["most used first", {}, ["rust 3", "web 2", "ruby 1"]],
      ["by name", { order: "name" }, ["ruby 1", "rust 3", "web 2"]],
      ["by a prefix in any case", { prefix: "RU" }, ["rust 3", "ruby 1"]],
      ["by a prefix in which % is no wildcard", { prefix: "%" }, []],
      ["among the contents with a tag", { tag: "web" }, ["rust 2", "web 2"]],
      ["among the matches of a query", { q: "-#web" }, ["ruby 1", "rust 1"]],
    ])("%s", async (_, query, expected) => {
      expect(await tagCounts(user, query)).toEqual(expected);
    });

    test("in pages", async () => {
      const { nextCursor } = await bodyOf(user.api.v1.tags.$get({ query: { limit: "2" } }));
      expect(await tagCounts(user, { cursor: nextCursor })).toEqual(["ruby 1"]);
    });
  });

  test("a rename may change only the spelling", async () => {
    const user = await library();
    expect(await rename(user, "rust", "Rust")).toEqual({ affected: 3 });
    expect(await tagCounts(user, { prefix: "rust" })).toEqual(["Rust 3"]);
    expect((await stored(user))[1]).toEqual(["b", ["Rust", "ruby"]]);
  });

  test("a rename to an existing tag merges them, for this user only", async () => {
    const [user, other] = [await library(), await library()];
    expect(await rename(user, "rust", "ruby")).toEqual({ affected: 3 });
    expect(await stored(user)).toEqual([
      ["a", ["ruby", "web"]],
      ["b", ["ruby"]],
      ["c", ["Web", "ruby"]],
    ]);
    expect(await tagCounts(user)).toEqual(["ruby 3", "web 2"]);
    expect(await found(user, { q: "rust" })).toEqual([]);
    expect(await tagCounts(other)).toEqual(["rust 3", "web 2", "ruby 1"]);
  });

  test("removing a tag keeps its contents", async () => {
    const user = await library();
    const remove = () => bodyOf(user.api.v1.tags.$delete({ query: { name: "WEB" } }));
    expect([await remove(), await remove()]).toEqual([{ affected: 2 }, { affected: 0 }]);
    expect(await tagCounts(user)).toEqual(["rust 3", "ruby 1"]);
  });

  test("a bulk change counts the contents that it changed", async () => {
    const user = await library();
    const json = { q: "#rust", addTags: ["web"], removeTags: ["ruby"] };
    expect(await bodyOf(bulk(user, json))).toEqual({ affected: 1 });
    expect(await tagCounts(user)).toEqual(["rust 3", "web 3"]);
  });

  test("a bulk delete reaches only the caller's own ids", async () => {
    const [user, other] = [await service.signUp(), await service.signUp()];
    const ids = [(await create(user, "mine")).id, (await create(other, "theirs")).id];
    expect(await bodyOf(bulk(user, { ids: [], delete: true }))).toEqual({ affected: 0 });
    expect(await bodyOf(bulk(user, { ids, delete: true }))).toEqual({ affected: 1 });
    expect([await found(user), await found(other)]).toEqual([[], ["theirs"]]);
  });

  test.each([
    { delete: true },
    { q: " ", delete: true },
    { q: "a", ids: [], delete: true },
    { q: "a" },
    { q: "a", delete: true, addTags: ["x"] },
    { q: "a", addTags: ["x"], removeTags: ["X"] },
    { q: "a", addTags: 7, removeTags: [7] },
  ])("the unclear bulk change %j is refused", async (json) => {
    await expectProblem(bulk(await service.signUp(), json), 400, "invalid_request");
  });
});
