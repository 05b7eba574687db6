import { describe, expect, test } from "vitest";
import { instantAt, newId, ok } from "#kit/domain";
import { creatingOrReplacing, patching } from "../../../src/domain/contents/content-edit.ts";
import { positionOf } from "../../../src/domain/contents/order.ts";
import { everything, hasTag } from "../../../src/domain/contents/query/query.ts";
import { REPOSITORY_BACKENDS } from "../../support/database.ts";
import { addUser, failure, useStorage, valueFrom } from "../../support/storage.ts";
import { expectExactIndex } from "./exact-index.ts";
import { contentsOn } from "./storage.ts";

const aContent = (message, tags = [], time = Date.now()) => ({
  id: newId(),
  value: { message, tags, createdAt: instantAt(time), updatedAt: instantAt(time) },
});

const always = () => true;

describe.each(REPOSITORY_BACKENDS)("the content repository on %s", (backend) => {
  const storage = useStorage(backend, contentsOn);

  const userWith = async (...contents) => {
    const user = await addUser(storage);
    for (const content of contents) await valueFrom(storage.contents.add(user, content));
    return user;
  };
  const list = (user, listing = {}) =>
    valueFrom(
      storage.contents.list(user, { query: everything, order: "oldest", limit: 5000, ...listing }),
    );
  const counts = async (user) => {
    const listing = { query: everything, prefix: "", order: "name", limit: 1000 };
    const tags = await valueFrom(storage.contents.listTags(user, listing));
    return Object.fromEntries(tags.map(({ name, count }) => [name, count]));
  };

  describe.each([
    ["no filter", everything],
    ["a tag", hasTag("b")],
    ["a tag prefix", { kind: "tagPrefix", key: "" }],
    ["a word", { kind: "text", key: "m" }],
  ])("with %s", (_, query) => {
    test.each(["oldest", "newest"])(
      "five of one timestamp page by two, %s first",
      async (order) => {
        const contents = Array.from({ length: 5 }, () => aContent("m", ["B", "a"], 1000));
        const user = await userWith(...contents.toReversed());
        const seen = [];
        for (const _ of [1, 2, 3, 4]) {
          const after = seen.length > 0 ? positionOf(seen.at(-1), order) : undefined;
          seen.push(...(await list(user, { query, order, after, limit: 2 })));
        }
        expect(seen).toEqual(order === "oldest" ? contents : contents.toReversed());
      },
    );
  });

  test("stores nothing for a user who doesn't exist", async () => {
    expect(await storage.contents.add(newId(), aContent("m"))).toEqual(failure("OwnerGone"));
  });

  test("a user's contents and tags go with the user", async () => {
    const user = await userWith(aContent("m", ["t"]));
    await valueFrom(storage.users.remove(user));
    expect([await list(user), await counts(user)]).toEqual([[], {}]);
  });

  test("simultaneous creations of one id see each other", async () => {
    const [user, id] = [await userWith(), newId()];
    const onlyNew = creatingOrReplacing({ message: "m", tags: ["t"] }, (current) => !current);
    const results = await Promise.all(
      [1, 2, 3, 4].map(() => storage.contents.save(user, id, onlyNew)),
    );
    expect(results.filter(({ ok }) => !ok)).toEqual(Array(3).fill(failure("PreconditionFailed")));
    expect(await counts(user)).toEqual({ t: 1 });
  });

  test("simultaneous edits of one content lose none, and only one of them may expect the first", async () => {
    const content = aContent("");
    const user = await userWith(content);
    const atOnce = (call) => Promise.all(Array.from({ length: 12 }, call));
    // It leaves the dates alone, so they can't tell the versions apart.
    const grow = (current) => ok({ ...current, message: `${current.message}x` });
    await atOnce(() => valueFrom(storage.contents.save(user, content.id, grow)));
    const holds = ({ message }) => message === "x".repeat(12);
    const outcomes = await atOnce((_, n) =>
      n % 2
        ? storage.contents.save(user, content.id, patching({ message: "y" }, holds))
        : storage.contents.remove(user, content.id, holds),
    );
    expect(outcomes.filter((outcome) => outcome.ok)).toHaveLength(1);
  });

  test("a bulk change that would overfill one content changes none", async () => {
    const full = Array.from({ length: 500 }, (_, n) => `t${n}`);
    const contents = [aContent("empty"), aContent("full", full)];
    const user = await userWith(...contents);
    const result = await storage.contents.retag(user, everything, { add: ["more"], remove: [] });
    expect(result).toEqual(failure("TooManyTags"));
    expect(await list(user)).toEqual(contents);
  });

  test("a change of more contents than fit a small one is whole too", async () => {
    const user = await userWith();
    const add = (n) => valueFrom(storage.contents.add(user, aContent("m", ["old", `t${n % 2}`])));
    await Promise.all(Array.from({ length: 600 }, (_, n) => add(n)));
    const rename = { add: [], remove: [], rename: { from: "old", to: "new" } };
    expect(await valueFrom(storage.contents.retag(user, everything, rename))).toBe(600);
    expect(await counts(user)).toEqual({ new: 600, t0: 300, t1: 300 });
    expect(await valueFrom(storage.contents.removeAll(user, everything))).toBe(600);
    expect(await counts(user)).toEqual({});
  });

  test("every kind of write at once fails none, and leaves the counts exact", async () => {
    const tagsFor = (n) => [...new Set([n % 5, (n * 3) % 7, 6 - (n % 7)])].map((t) => `t${t}`);
    const contents = Array.from({ length: 40 }, (_, n) => aContent("m", tagsFor(n)));
    const user = await userWith(...contents);
    const { add, save, remove, retag, removeAll } = storage.contents;
    const writes = [
      (n) => add(user, aContent("m", tagsFor(n))),
      (n) => save(user, contents[n % 40].id, patching({ tags: tagsFor(n + 1) }, always)),
      (n) => save(user, contents[n % 40].id, creatingOrReplacing(contents[n % 9].value, always)),
      (n) => remove(user, contents[n % 40].id, always),
      (n) => retag(user, hasTag(`t${n % 3}`), { add: [`t${n % 4}`], remove: [`t${4 + (n % 3)}`] }),
      (n) =>
        retag(user, everything, {
          add: [],
          remove: [],
          rename: { from: `t${n % 5}`, to: `t${n % 6}` },
        }),
      (n) => removeAll(user, { kind: "and", operands: tagsFor(n).map(hasTag) }),
    ];
    const failures = [];
    await Promise.all(
      Array.from({ length: 10 }, async (_, writer) => {
        for (let n = writer; n < 500; n += 10) failures.push((await writes[n % 7](n)).error?.kind);
      }),
    );
    expect(failures.filter((kind) => kind && kind !== "ContentNotFound")).toEqual([]);

    const recounted = {};
    for (const { value } of await list(user)) {
      for (const tag of value.tags) recounted[tag] = (recounted[tag] ?? 0) + 1;
    }
    expect(await counts(user)).toEqual(recounted);
    for (const [tag, count] of Object.entries(recounted)) {
      expect(await list(user, { query: hasTag(tag) })).toHaveLength(count);
    }
    if (backend !== "memory") await expectExactIndex(storage.database);
  });
});
