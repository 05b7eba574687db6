import { expect, test } from "vitest";
import { keyOf } from "#kit/domain";
import { tagsSchema } from "../../../src/domain/contents/tag.ts";

test("tags are trimmed, blank ones dropped, and the order and first spelling kept", () => {
  expect(tagsSchema.parse([" b ", "", "Rust", "\t", "a", "rust"])).toEqual(["b", "Rust", "a"]);
});

test("marks are put in order, but only a thousand at a time", () => {
  const [above, below] = ["\u0301", "\u0323"];
  expect(keyOf(`q${above.repeat(199)}${below}`)).toBe(`q${below}${above.repeat(199)}`);
  expect(keyOf(`q${above.repeat(1000)}${below}`).at(-1)).toBe(below);
});
