import fc from "fast-check";
import { expect, test } from "vitest";
import { parseQuery } from "../../../src/domain/contents/query/parse.ts";

const show = (query) => {
  if (query.operands) return `${query.kind}(${query.operands.map(show).join(", ")})`;
  if (query.operand) return `not(${show(query.operand)})`;
  return `${query.kind}<${query.key ?? query.instant ?? ""}>`;
};

test.each([
  ["", "and()"],
  ["TAG:Rust #C++ tag:c#", "and(tag<rust>, tag<c++>, tag<c#>)"],
  ["tag:role::program", "tag<role::program>"],
  ['tag:"to read" #"12\\"" #12"', 'and(tag<to read>, tag<12">, tag<12">)'],
  ['tag:"a\\\\b\\c"', "tag<a\\b\\c>"],
  ['tag:Lang/* tag:"a*" tag:"to r"*', "and(tagPrefix<lang/>, tag<a*>, tagPrefix<to r>)"],
  ["(tag:printf(3) or printf(3))", "or(tag<printf(3)>, text<printf(3)>)"],
  [
    'https://a.example/?b=1 "Or Not" 50%',
    "and(text<https://a.example/?b=1>, text<or not>, text<50%>)",
  ],
  ["is:untagged after:2024-02-29", "and(untagged<>, after<2024-02-29T00:00:00.000Z>)"],
  ["a OR b And NOT c d", "or(text<a>, and(text<b>, not(text<c>), text<d>))"],
  ["-(a or b) not(c) e-mail", "and(not(or(text<a>, text<b>)), not(text<c>), text<e-mail>)"],
  ["android - notes", "and(text<android>, text<->, text<notes>)"],
])("%s is read as %s", (source, tree) => {
  expect(show(parseQuery(source).value)).toBe(tree);
});

test.each([
  ["a or", 4, "a word"],
  ["and a", 0, "a word"],
  ["a -", 3, "a word"],
  ["()", 1, "a word"],
  ["😀 (a", 4, "`)`"],
  ["a) b", 1, "no `)`"],
  ['"open', 5, "closing quote"],
  ['"a"b', 3, "a space"],
  ['""', 1, "some text"],
  ["tag: a", 4, "a tag"],
  ["is:old", 3, "untagged"],
  ["before:2023-02-29", 7, "a date"],
  ["after:0000-01-01", 6, "a date"],
  ["a ".repeat(101), 200, "100 terms"],
  [`${"(".repeat(33)}a${")".repeat(33)}`, 32, "32 levels"],
  [`${"-".repeat(33)}a`, 32, "32 levels"],
  ["a".repeat(2001), 2000, "2000 characters"],
])("fault %# is found at its position", (source, position, expected) => {
  expect(parseQuery(source).error).toMatchObject({
    position,
    expected: expect.stringContaining(expected),
  });
});

test.each(["a ".repeat(100), `${"(".repeat(32)}a${")".repeat(32)}`, "😀".repeat(2000)])(
  "a query at limit %# is fine",
  (source) => expect(parseQuery(source).ok).toBe(true),
);

test("any text gives a tree or an error with a position inside it", () => {
  const piece = fc.oneof(
    fc.constantFrom(...'()"\\-#* ', " or ", " and ", "not ", "tag:", "is:", "after:", "2024-01-31"),
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  const seen = new Set();
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 12 }), (source) => {
      const { ok, value, error } = parseQuery(source);
      seen.add(ok);
      if (ok) return typeof show(value) === "string";
      return error.expected !== "" && error.position >= 0 && error.position <= [...source].length;
    }),
    { seed: 2, numRuns: 10_000 },
  );
  expect(seen).toEqual(new Set([true, false]));
});
