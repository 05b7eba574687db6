import { beforeAll, describe, expect, test } from "vitest";
import { AWKWARD_MESSAGES, AWKWARD_NAMES } from "../../support/awkward.ts";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, useService } from "../../support/service.ts";

const add = (user, message, tags) => user.api["add-content"].$post({ json: { message, tags } });
const get = (user, ...tag) => bodyOf(user.api["get-contents"].$get({ query: { tag } }));
const messages = async (...args) => (await get(...args)).map(({ content }) => content.message);
const numbered = (count) => Array.from({ length: count }, (_, n) => `n${n}`);

describe.each(BACKENDS)("the classic contents on %s", (backend) => {
  const service = useService(backend);

  describe("filtering", () => {
    let user = {};
    beforeAll(async () => {
      user = await service.signUp();
      await bodyOf(add(user, "one", ["first tag", "Shared"]));
      await bodyOf(add(user, "two", ["shared", "Москва"]));
      await bodyOf(add(user, "bare", []));
      await bodyOf(add(await service.signUp(), "another user's", ["shared", "theirs"]));
    });

    test.each([
      [[], ["one", "two", "bare"]],
      [["shared"], ["one", "two"]],
      [["first tag"], ["one"]],
      [["SHARED", "москва"], ["two"]],
      [
        ["shared", " shared", ""],
        ["one", "two"],
      ],
      [["first tag", "Москва"], []],
      [["shared", "unknown"], []],
      [["theirs"], []],
    ])("the tags %j give %j", async (tags, expected) => {
      expect(await messages(user, ...tags)).toEqual(expected);
    });

    test("the answer has the classic fields and no others, and tag[] works too", async () => {
      expect(await bodyOf(user.send("GET", "/get-contents?tag[]=first+tag&tag=shared"))).toEqual([
        { userId: user.id, content: { message: "one", tags: ["first tag", "Shared"] } },
      ]);
    });
  });

  test("awkward messages come back exactly", async () => {
    const user = await service.signUp();
    for (const message of AWKWARD_MESSAGES) await bodyOf(add(user, message, ["text"]));
    expect(await messages(user)).toEqual(AWKWARD_MESSAGES);
  });

  test("awkward tags are found", async () => {
    const user = await service.signUp();
    for (const tag of AWKWARD_NAMES) await bodyOf(add(user, tag, [tag]));
    for (const tag of AWKWARD_NAMES) {
      expect(await get(user, tag)).toMatchObject([{ content: { message: tag, tags: [tag] } }]);
    }
  });

  test("concurrent writes that share new tags all succeed, and come back in batches", async () => {
    const user = await service.signUp();
    const tags = ["x", "y", "z"];
    await Promise.all(
      numbered(400).map((message, n) =>
        bodyOf(add(user, message, n % 2 ? tags : tags.toReversed())),
      ),
    );
    expect((await messages(user, "x", "z")).sort()).toEqual(numbered(400).sort());
  });

  test.each([
    ["tag=c++", "%2B"],
    ["tag[]=c++", "%2B"],
    ["tag=%E9", "UTF-8"],
    ["tag=a%00", "NUL"],
  ])("the query %s is a 400 about %s", async (search, cause) => {
    const answer = (await service.signUp()).send("GET", `/get-contents?${search}`);
    expect((await expectProblem(answer, 400, "invalid_request")).detail).toContain(cause);
  });

  test("a content at every limit is stored", async () => {
    const user = await service.signUp();
    const widest = "\u{1D160}".repeat(200);
    const content = { message: "😀".repeat(100_000), tags: [widest, ...numbered(499)] };
    await bodyOf(add(user, content.message, content.tags));
    expect(await get(user, widest)).toEqual([{ userId: user.id, content }]);
  });

  test.each([
    ["a long message", "message", "m".repeat(100_001), []],
    ["a blank message", "message", " \n", []],
    ["NUL", "message", "a\0b", []],
    ["a lone surrogate", "tags.0", "m", ["\ud800"]],
    ["a long tag", "tags.1", "m", ["fine", "t".repeat(201)]],
    ["too many tags", "tags", "m", numbered(501)],
  ])("%s is refused", async (_, path, message, tags) => {
    const user = await service.signUp();
    const { errors } = await expectProblem(add(user, message, tags), 400, "invalid_request");
    expect(errors.map((fault) => fault.path)).toEqual([path]);
    expect(await get(user)).toEqual([]);
  });
});
