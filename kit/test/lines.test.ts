import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { linesOf } from "../src/runtime/index.ts";

test.each([
  [["a\nb"], ["a", "b"]],
  [["a\n"], ["a", ""]],
  [
    ["a\r", "\nb"],
    ["a", "b"],
  ],
  [
    ["a\r", "b"],
    ["a", "b"],
  ],
  [["a\rb\r"], ["a", "b", ""]],
])("the chunks %j are the lines %j", async (chunks, lines) => {
  expect(await Readable.from(linesOf(Readable.from(chunks))).toArray()).toEqual(lines);
});
