import fc from "fast-check";
import { expect, test } from "vitest";
import { parseStoredQuery } from "../../../src/domain/contents/query/parse.ts";
import { allOf, anyOf, hasTag, not } from "../../../src/domain/contents/query/query.ts";
import { wordingOf } from "../../../web/src/api/wording.ts";
import {
  familyTerm,
  filterOf,
  hidesArchived,
  joined,
  queryOf,
} from "../../../web/src/search/filter.ts";

const textOf = (...parts) =>
  fc
    .array(fc.constantFrom(...parts), { minLength: 1, maxLength: 7 })
    .map((some) => some.join("").trim());
const typed = textOf(
  "a",
  "f(",
  " or ",
  " ",
  "(",
  ")",
  '"',
  '"b or"',
  "-",
  "#c",
  "not ",
  "“d or e”",
);
const name = textOf(..."a *()\\/“”-#", '"', "or").filter((text) => text !== "");

test("picked tags only narrow a typed search, whatever either holds", () => {
  const property = fc.property(name, typed, (tag, q) => {
    const alone = parseStoredQuery(q, true);
    fc.pre(alone.ok);
    const under = ["/", "::"].map((separator) => ({ kind: "tagPrefix", key: tag + separator }));
    const family = anyOf([hasTag(tag), ...under]);
    expect(parseStoredQuery(queryOf({ tag: [tag], q, order: "newest" }), true).value).toEqual(
      allOf([family, not(hasTag("archived")), alone.value]),
    );
  });
  fc.assert(property, { seed: 26, numRuns: 1000 });
});

test("a stray parenthesis can't free a search from the picked tags", () => {
  const query = queryOf({ tag: ["public"], q: "a) or (b", order: "newest" });
  expect(parseStoredQuery(query, true).error.expected).toMatch(/^no `\)`/);
});

test("a stored query gives its families back as picked tags", () => {
  const property = fc.property(fc.array(name, { maxLength: 3 }), (tag) => {
    const query = joined(tag.map(familyTerm), "#plain word");
    expect(filterOf(query, "title")).toEqual({ tag, q: "#plain word", order: "title" });
  });
  fc.assert(property, { seed: 26 });
  expect(filterOf(`${familyTerm("a")} or b`, "newest").tag).toEqual([]);
});

test.each([
  ["archived", true],
  ["-#archived", true],
  ["not (a #archived)", true],
  ["#Archived", false],
  ['a or tag:"archived"', false],
])("whether %j hides the archive: %s", (q, hides) => {
  expect(hidesArchived({ tag: [], q, order: "newest" })).toBe(hides);
});

test.each([
  "foo (bar",
  "hono or",
  "a)",
  '"a',
  '"a"b',
  '""',
  "#",
  "after:x",
  "is:x",
  "(".repeat(40),
])("the fault in %j has a sentence of its own", (q) => {
  const errors = [{ path: "q", message: `expected ${parseStoredQuery(q).error.expected}` }];
  const words = wordingOf(400, { code: "invalid_query", title: "FALLBACK", errors });
  expect(words).toMatch(/^[A-Z][^`]+\.$/);
  expect(words).not.toMatch(/FALLBACK|expected/);
});
