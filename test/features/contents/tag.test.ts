import { expect, test } from "vitest";
import { tagsSchema } from "../../../src/domain/contents/tag.ts";

test("tags are trimmed, blank ones dropped, and the order and first spelling kept", () => {
  expect(tagsSchema.parse([" b ", "", "Rust", "\t", "a", "rust"])).toEqual(["b", "Rust", "a"]);
});
