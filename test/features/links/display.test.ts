import { expect, test } from "vitest";
import { bookmarkDisplayOf } from "../../../src/domain/links/display.ts";

test.each([
  ["Title\nhttps://www.a.test/x\n\n  Note", "Title", "https://www.a.test/x", "a.test", "  Note"],
  [" Title \r\nwww.a.test\r\nNote", "Title", "https://www.a.test", "a.test", "Note"],
  ["https://a.test/Gr%C3%BCn%20e/", "a.test/Grün e", "https://a.test/Gr%C3%BCn%20e/", "a.test", ""],
  ["https://a.test/%E2%80%AEx%FF", "a.test/%E2%80%AEx%FF", expect.any(String), "a.test", ""],
  ["http://a.test\nhttps://a.test/", "a.test", "https://a.test/", "a.test", ""],
  ["Bank\nhttps://bank.test@evil.test/", "Bank", expect.any(String), "evil.test", ""],
  ["Run\njavascript:alert(1)", "Run", undefined, "javascript:alert(1)", ""],
])("%j is shown as a bookmark", (message, title, href, site, note) => {
  expect(bookmarkDisplayOf(message)).toEqual({ title, href, site, note });
});

test.each([
  "No link",
  "See https://a.test/ first",
  "Plans\n\nSources:\nhttps://a.test/",
  "https://a.test/\nhttps://b.test/",
  "```\nhttps://a.test/\n```",
  `${"A long paragraph. ".repeat(30)}\nhttps://a.test/`,
])("%j is shown as a note", (message) => {
  expect(bookmarkDisplayOf(message)).toBeUndefined();
});
