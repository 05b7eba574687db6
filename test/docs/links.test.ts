import { expect, test } from "vitest";
import { scratchFile } from "../support/scratch.ts";
import { brokenLinksOf, linksOf, pagesIn } from "./links.ts";

// Its links are for a new project's root, and the tests of `tagger new` follow them there.
const TEMPLATE = "docs/new-project/README.md";

test("every link in the docs leads to a file, and to the heading that it names", () => {
  const pages = pagesIn(".").filter((page) => page !== TEMPLATE);
  expect(pages).toEqual(expect.arrayContaining(["README.md", "docs/api.md", "kit/README.md"]));
  expect(pages.flatMap(brokenLinksOf)).toEqual([]);
});

test("the README leads to every page of the manual", () => {
  const linked = [TEMPLATE, ...linksOf("README.md")];
  expect(pagesIn("docs").filter((page) => !linked.includes(page))).toEqual([]);
});

test("a missing file and a missing heading both count as broken", () => {
  const text = "# The `[api]` section\n[a](#the-api-section) [b](#other) ![c](gone.png)";
  const page = scratchFile(text, "page.md");
  expect(brokenLinksOf(page)).toEqual([`${page}: #other`, `${page}: gone.png`]);
});
