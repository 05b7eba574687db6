import fc from "fast-check";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { newContent } from "../../../src/domain/contents/content.ts";
import { patching, unconditional } from "../../../src/domain/contents/content-edit.ts";
import { allOf, anyOf, hasTag, not } from "../../../src/domain/contents/query/query.ts";
import { distinctTags } from "../../../src/domain/contents/tag.ts";
import { query as runSql } from "../../support/database.ts";
import { useBothStorages } from "./both-storages.ts";
import { expectExactIndex } from "./exact-index.ts";

// A library that is large enough for every way of counting: by the few matches, and by bitmaps in
// several blocks, with more tags than are compared at first.

const { onBoth, addUser, postgres } = useBothStorages();

// ALL and UNTAGGED are also the keys of two special bitmaps, and an adopted tag may be blank.
const NAMES = [
  "a",
  "ALL",
  "b/x",
  "b/y",
  "",
  "UNTAGGED",
  "%",
  ...Array.from({ length: 33 }, (_, n) => `r${n}`),
];

/** The first names are common, and the last rare. */
const name = fc.noBias(fc.nat(999)).map((n) => NAMES[Math.floor(NAMES.length * (n / 1000) ** 3)]);
const tags = fc.array(name, { maxLength: 5 }).map(distinctTags);
const tag = fc
  .oneof(name, fc.constantFrom(...NAMES, "unused"))
  .map((one) => hasTag(one.toLowerCase()));

const { query } = fc.letrec((tie) => ({
  query: fc.oneof(
    { maxDepth: 2 },
    { weight: 4, arbitrary: tag },
    fc.constantFrom("", "b/", "r1", "%", "a", "u").map((key) => ({ kind: "tagPrefix", key })),
    fc.constant({ kind: "untagged" }),
    tie("query").map(not),
    { weight: 2, arbitrary: fc.array(tie("query"), { minLength: 2, maxLength: 3 }).map(allOf) },
    fc.array(tie("query"), { minLength: 2, maxLength: 3 }).map(anyOf),
  ),
}));

const SIZE = 450;
const ids = [];
let user = "";

beforeAll(async () => {
  user = await addUser();
  const drafts = fc
    .sample(tags, { seed: 1, numRuns: SIZE })
    .map((tags) => ({ message: "m", tags }));
  // Each third of the contents is numbered across the edge of a block, and the fourth block stays
  // empty.
  for (const lastNumber of [4000, 8100, 20_400]) {
    await runSql(
      postgres.database,
      `insert into last_numbers values ('${user}', ${lastNumber})
      on conflict (user_id) do update set number = excluded.number`,
    );
    const contents = drafts.splice(0, SIZE / 3).map(newContent);
    ids.push(...contents.map(({ id }) => id));
    await Promise.all(contents.map((content) => onBoth("add", user, content)));
  }
});

const always = () => true;
const id = fc.nat(SIZE - 1).map((n) => ids[n]);
const write = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.tuple(
      fc.constant("save"),
      id,
      tags.map((tags) => patching({ tags }, always)),
    ),
  },
  fc.tuple(fc.constant("remove"), id, fc.constantFrom(always, unconditional)),
  fc.tuple(
    fc.constant("retag"),
    fc.tuple(tag, tag).map(allOf),
    fc.constant({ add: ["r30"], remove: ["b/x"] }),
  ),
);
const listing = fc.record({
  query,
  prefix: fc.constantFrom("", "", "", "r", "b/"),
  contains: fc.constantFrom(undefined, undefined, "1"),
  order: fc.constantFrom("count", "count", "name"),
  limit: fc.constantFrom(1, 3, 7, 50),
});

test("memory and PostgreSQL agree on totals and tag counts within filters of tags", async () => {
  // Both storages must give an edit the same date.
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  const totals = [];
  let laterPages = 0;
  await fc.assert(
    fc.asyncProperty(write, listing, async ([method, ...args], asked) => {
      await onBoth(method, user, ...args);
      totals.push(await onBoth("count", user, asked.query));
      let page = await onBoth("listTags", user, asked);
      for (let left = 2; left > 0 && page.length === asked.limit; left -= 1) {
        page = await onBoth("listTags", user, { ...asked, after: page.at(-1) });
        if (page.length > 0) laterPages += 1;
      }
    }),
    { seed: 4, numRuns: 150, endOnFailure: true },
  );
  await expectExactIndex(postgres.database);
  expect(totals.filter((total) => total > 0 && total < 12).length).toBeGreaterThan(10);
  expect(totals.filter((total) => total > 20).length).toBeGreaterThan(50);
  expect(laterPages).toBeGreaterThan(50);
});

test.each([99, 5000])("a filter that rules %i tags out is counted too", async (length) => {
  const many = Array.from({ length }, (_, n) => not(hasTag(`unused${n}`)));
  expect(await onBoth("count", user, allOf([hasTag("a"), ...many]))).toBeGreaterThan(100);
});
