import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { brand, instantAt, keyOf } from "#kit/domain";
import {
  creatingOrReplacing,
  patching,
  unconditional,
} from "../../../src/domain/contents/content-edit.ts";
import { positionOf } from "../../../src/domain/contents/content-repository.ts";
import { everything } from "../../../src/domain/contents/query/query.ts";
import { distinctTags, tagKeyOf } from "../../../src/domain/contents/tag.ts";
import { AWKWARD_NAMES } from "../../support/awkward.ts";
import { useBothStorages } from "./both-storages.ts";
import { expectExactIndex } from "./exact-index.ts";

const { onBoth, addUser, postgres } = useBothStorages();
afterEach(() => vi.useRealTimers());

const DAY = 86_400_000;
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
const message = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(" "));
const id = fc.nat(15).map((n) => brand(`00000000-0000-4000-8000-00000000000${n.toString(16)}`));
const day = fc.nat(3).map((n) => n * DAY);

const { query } = fc.letrec((tie) => ({
  query: fc.oneof(
    { maxDepth: 3 },
    { weight: 3, arbitrary: fc.record({ kind: fc.constant("tag"), key }) },
    fc.record({ kind: fc.constantFrom("tagPrefix", "text"), key: fragment }),
    fc.record({ kind: fc.constantFrom("after", "before"), instant: day.map(instantAt) }),
    fc.record({
      kind: fc.constant("ids"),
      ids: fc.array(id, { maxLength: 6 }).map((ids) => new Set(ids)),
    }),
    fc.constant({ kind: "untagged" }),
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
  {
    weight: 3,
    arbitrary: call(
      "list",
      fc.record({ query, limit, order: fc.constantFrom("newest", "oldest") }),
    ),
  },
  call(
    "listTags",
    fc.record({
      query: fc.oneof(query, fc.constant(everything)),
      prefix: fc.oneof(fragment, fc.constant("")),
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
        const last = method.startsWith("list") && answer.at(-1);
        if (!last) continue;
        const after = method === "list" ? positionOf(last) : last;
        if ((await onBoth(method, user, { ...args[0], after })).length > 0) secondPages += 1;
      }
    }),
    { seed: 3, numRuns: 40 },
  );
  await expectExactIndex(postgres.database);
  // Agreement on empty answers would prove little.
  expect(secondPages).toBeGreaterThan(100);
});
