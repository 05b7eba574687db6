import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { brand, instantAt, keyOf } from "#kit/domain";
import { newContent } from "../../../src/domain/contents/content.ts";
import {
  creatingOrReplacing,
  patching,
  unconditional,
} from "../../../src/domain/contents/content-edit.ts";
import { ORDERS, positionOf } from "../../../src/domain/contents/order.ts";
import { loosened } from "../../../src/domain/contents/query/loose.ts";
import { everything } from "../../../src/domain/contents/query/query.ts";
import { distinctTags, tagKeyOf } from "../../../src/domain/contents/tag.ts";
import { linkKeyOf } from "../../../src/domain/links/link-key.ts";
import { AWKWARD_NAMES } from "../../support/awkward.ts";
import { useBothStorages } from "./both-storages.ts";
import { expectExactIndex } from "./exact-index.ts";

const { onBoth, withBoth, addUser, postgres } = useBothStorages();
afterEach(() => vi.useRealTimers());

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const COMMON = ["Rust", "rust", "lang/c", "lang/Go", "é", "E\u0301", "Москва", "😀", "ｚ", "X"];

const word = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(...COMMON) },
  fc.constantFrom(...AWKWARD_NAMES),
);
const key = word.map(tagKeyOf);
const fragment = fc
  .tuple(word, fc.nat(2), fc.integer({ min: 1, max: 4 }))
  .map(([text, start, length]) => keyOf([...text].slice(start, start + length).join("")));
const tags = fc.array(word, { maxLength: 4 }).map(distinctTags);
const link = fc.constantFrom(
  "https://a.example/",
  "http://www.a.example",
  "https://b.a.example/%C3%A9",
  "mailto:a@b",
);
const message = fc
  .tuple(fc.array(word, { minLength: 1, maxLength: 3 }), fc.array(link, { maxLength: 1 }))
  .map(([words, links]) => [words.join(" "), ...links].join("\n"));
const id = fc.nat(15).map((n) => brand(`00000000-0000-4000-8000-00000000000${n.toString(16)}`));
const day = fc.nat(3).map((n) => n * DAY);

const { query } = fc.letrec((tie) => ({
  query: fc.oneof(
    { maxDepth: 3 },
    { weight: 3, arbitrary: fc.record({ kind: fc.constant("tag"), key }) },
    fc.record({ kind: fc.constantFrom("tagPrefix", "text"), key: fragment }),
    fc.record({
      kind: fc.constantFrom("after", "before", "editedAfter"),
      instant: day.map(instantAt),
    }),
    fc.record({ kind: fc.constant("noTagsBut"), keys: fc.array(key, { maxLength: 6 }) }),
    fc.record({
      kind: fc.constant("ids"),
      ids: fc.array(id, { maxLength: 6 }).map((ids) => new Set(ids)),
    }),
    fc.record({ kind: fc.constant("looseText"), key: fragment.map(loosened) }),
    fc.record({ kind: fc.constantFrom("untagged", "link", "duplicate") }),
    fc.record({ kind: fc.constant("sameLink"), key: link.map(linkKeyOf) }),
    fc.record({ kind: fc.constant("site"), key: fc.constantFrom("example.a.", "example.a.b.") }),
    fc.record({ kind: fc.constant("not"), operand: tie("query") }),
    {
      weight: 4,
      arbitrary: fc.record({
        kind: fc.constantFrom("and", "or"),
        operands: fc.array(tie("query"), { maxLength: 3 }),
      }),
    },
  ),
}));

const retagging = fc.oneof(
  fc
    .record({ add: tags, remove: fc.array(key, { maxLength: 2 }) })
    .filter(({ add, remove }) => !add.some((name) => remove.includes(tagKeyOf(name)))),
  fc.record({ from: key, to: word }).map((rename) => ({ add: [], remove: [], rename })),
);

const always = () => true;
const draft = fc.record({ message, tags });
const limit = fc.integer({ min: 1, max: 6 });
const call = (method, ...args) => fc.tuple(day, fc.constant(method), ...args);

const put = call(
  "save",
  id,
  draft.map((value) => creatingOrReplacing(value, always)),
);
const step = fc.oneof(
  put,
  call(
    "save",
    id,
    tags.map((value) => patching({ tags: value }, always)),
  ),
  call("remove", id, fc.constantFrom(always, unconditional)),
  call("retag", fc.oneof(query, fc.constant(everything)), retagging),
  call("count", query),
  call("merge", fc.uniqueArray(id, { minLength: 2, maxLength: 3 })),
  call("usage"),
  call(
    "listByTags",
    fc.record({
      query,
      limit,
      order: fc.constantFrom(...ORDERS),
      keys: fc.array(key, { maxLength: 3 }),
      maxBytes: fc.constant(2000),
    }),
  ),
  {
    weight: 3,
    arbitrary: call("list", fc.record({ query, limit, order: fc.constantFrom(...ORDERS) })),
  },
  call(
    "list",
    fc.record({
      query: fc.oneof(query, fc.constant(everything)),
      limit,
      order: fc.constantFrom(...ORDERS),
      offset: fc.nat(3),
      isReversed: fc.boolean(),
    }),
  ),
  call(
    "listTags",
    fc.record({
      query: fc.oneof(query, fc.constant(everything)),
      prefix: fc.oneof(fragment, fc.constant("")),
      loose: fc.boolean(),
      order: fc.constantFrom("count", "name"),
      limit,
    }),
  ),
);

const steps = fc
  .tuple(
    fc.array(put, { minLength: 12, maxLength: 12 }),
    fc.array(step, { minLength: 30, maxLength: 30 }),
    call("removeAll", query),
    call("numbersOf", fc.array(id, { minLength: 9 })),
    call("list", fc.constant({ query: everything, order: "oldest", limit: 99 })),
    call("listTags", fc.constant({ query: everything, prefix: "", order: "name", limit: 99 })),
  )
  .map(([setUp, middle, ...end]) => [...setUp, ...middle, ...end]);

test("memory and PostgreSQL agree on random data, edits and queries", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  let secondPages = 0;
  await fc.assert(
    fc.asyncProperty(steps, async (calls) => {
      const user = await addUser();
      for (const [time, method, ...args] of calls) {
        vi.setSystemTime(time);
        const answer = await onBoth(method, user, ...args);
        const last = ["list", "listTags"].includes(method) && answer.at(-1);
        if (!last) continue;
        const after = method === "list" ? positionOf(last, args[0].order) : last;
        if ((await onBoth(method, user, { ...args[0], after })).length > 0) secondPages += 1;
      }
    }),
    { seed: 3, numRuns: 40 },
  );
  await expectExactIndex(postgres.database);
  // Agreement on empty answers would prove little.
  expect(secondPages).toBeGreaterThan(100);
});

const search = fc.record({
  name: word,
  q: word.map((name) => `x -tag:${JSON.stringify(name)}`),
  order: fc.constantFrom(...ORDERS),
  loose: fc.boolean(),
});

const libraryStep = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(fc.constant("add"), draft) },
  fc.tuple(fc.constant("move"), fc.oneof(query, fc.constant({ kind: "duplicate" }))),
  fc.tuple(fc.constant("trash"), query),
  fc.tuple(fc.constant("merge")),
  fc.tuple(fc.constant("restore"), fc.option(fc.integer({ min: 1, max: 6 }), { nil: undefined })),
  fc.tuple(fc.constant("pin"), search),
  fc.tuple(fc.constant("rename"), fc.record({ from: key, to: word })),
);

test("they agree on two libraries, through moves, merges, restores and renames", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  const everyStep = fc.array(fc.tuple(fc.nat(1), libraryStep), { minLength: 40, maxLength: 40 });
  const effective = new Set();
  for (const steps of fc.sample(everyStep, { seed: 5, numRuns: 12 })) {
    const owners = [await addUser(), await addUser()];
    for (const [time, [side, [kind, argument]]] of steps.entries()) {
      vi.setSystemTime(time * HOUR);
      const [owner, other] = side ? owners : owners.toReversed();
      const all = (one, query = everything) =>
        onBoth("list", one, { query, order: "title", limit: 99 });
      const pinned = async ({ searches }) => {
        const { value } = await searches.list(owner, { filter: {}, order: "oldest", limit: 99 });
        return { value: value.items.map(({ id: _, ...fields }) => fields) };
      };
      const outcome = await {
        add: () => onBoth("add", owner, newContent(argument)),
        move: () => onBoth("move", owner, argument, other),
        merge: async () =>
          onBoth(
            "merge",
            owner,
            (await all(owner)).slice(0, 2).map(({ id }) => id),
          ),
        rename: () => onBoth("changeTag", owner, argument),
        trash: () => withBoth(({ trash }) => trash.takeAll(owner, argument)),
        restore: () => {
          const deletedAt = argument && instantAt((time - argument) * HOUR);
          return withBoth(({ trash }) => trash.restoreAll(owner, deletedAt));
        },
        pin: () =>
          withBoth(({ searches }) =>
            searches.add(owner, argument).then(({ ok }) => ({ value: ok })),
          ),
      }[kind]();
      if (outcome) effective.add(kind);
      await withBoth(pinned);
      for (const one of owners) {
        await Promise.all([all(one), all(one, { kind: "duplicate" }), onBoth("usage", one)]);
      }
    }
  }
  await expectExactIndex(postgres.database);
  expect([...effective].sort()).toEqual(["merge", "move", "pin", "rename", "restore", "trash"]);
});
