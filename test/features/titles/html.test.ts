import { expect, test } from "vitest";
import { previewIn } from "../../../src/infrastructure/titles/html.ts";

test.each([
  ["<TITLE>\n Fish &amp;\tchips &#x1F41F; </TITLE>", "Fish & chips 🐟"],
  ["<title>a <b> c</title><title>second</title>", "a <b> c"],
  ['<!-- <title>old</title> --><script>"<title>js</title>"</script><title>new</title>', "new"],
  ["<body><svg><title>icon</title></svg><title>page</title>", "page"],
  ['<title> </title><meta property="og:title" content="social">', "social"],
  ['<meta property="og:title" content="social"><title>own</title>', "own"],
  ["<title>a\0b\u2028c</title>", "a b c"],
  [`<title>${"x".repeat(299)}😀 and more</title>`, `${"x".repeat(299)}…`],
  ["<title>never closed <p>and all the text", null],
  ["<h1>no title</h1>", null],
  [`${"<div>".repeat(60)}<title>too deep</title>`, null],
])("the title of %j", (html, title) => {
  expect(previewIn(html).title).toBe(title);
});

test.each([
  ["<meta content='It&apos;s\n here' NAME=Description>", "It's here"],
  [
    '<meta name="description" content=""><meta property="og:description" content="social">',
    "social",
  ],
  ['<meta name="twitter:description" content="a"><meta name="description" content="b">', "b"],
  ['<meta name="keywords" content="a">', null],
])("the description of %j", (html, description) => {
  expect(previewIn(html).description).toBe(description);
});
