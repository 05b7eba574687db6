import fc from "fast-check";
import { expect, test } from "vitest";
import { keyOf, nameKeyOf } from "../src/domain/index.ts";

test.each([
  ["Rust", "rust"],
  ["Москва", "москва"],
  ["e\u0301", "É"],
  ["STRASSE", "straße"],
  ["STRAẞE", "strasse"],
  ["ΟΔΟΣ", "οδοσ"],
  ["ﬁn", "FIN"],
])("%s and %s have one key", (one, other) => {
  expect(keyOf(one)).toBe(keyOf(other));
});

test.each([
  ["é", "e"],
  ["ı", "i"],
  ["c++", "c#"],
  ["❤️", "❤"],
])("%s and %s have different keys", (one, other) => {
  expect(keyOf(one)).not.toBe(keyOf(other));
});

test("a key is its own key, in NFC, and never holds an ASCII capital", () => {
  fc.assert(
    fc.property(
      fc.string({
        unit: fc.oneof(
          fc.string({ unit: "grapheme", maxLength: 1 }),
          fc.constantFrom(..."XxẊİıΣςß\u0301\u0345"),
        ),
      }),
      (text) => {
        const key = keyOf(text);
        expect(keyOf(key)).toBe(key);
        expect(key.normalize("NFC")).toBe(key);
        expect(key).not.toMatch(/[A-Z]/);
      },
    ),
    { seed: 1, numRuns: 2000 },
  );
});

test("names too long for an index get short keys that still differ", () => {
  const [one, other] = ["a", "b"].map((end) => nameKeyOf("读".repeat(5000) + end));
  expect(Buffer.byteLength(one)).toBeLessThanOrEqual(2400);
  expect(one).not.toBe(other);
});
