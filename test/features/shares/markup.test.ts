import fc from "fast-check";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { piecesOf } from "../../../src/api/routes/shares/addresses.ts";
import { feedOf } from "../../../src/api/routes/shares/feed.ts";
import { newContent } from "../../../src/domain/contents/content.ts";
import { useService } from "../../support/service.ts";
import { userWith } from "../contents/support.ts";
import { share, statusOf, textOf } from "./support.ts";

const service = useService("memory");

/** The text of each element, by name. It throws unless the XML is well-formed. */
const parse = (xml) => {
  const [parser, texts] = [new SaxesParser({ xmlns: true }), {}];
  let last = "";
  parser.on("text", (text) => {
    last = text;
  });
  parser.on("closetag", ({ name }) => {
    texts[name] = last;
  });
  parser.write(xml).close();
  return texts;
};

test("no note, tag or title makes the feed ill-formed", () => {
  const forbidden = ["\x01", "\x0b", "\x1b", "\ufffe", "\uffff"];
  const signs = [..."<>&\"' \r\n😀é", "]]>", "&amp;", "</content>", "http://a/?b", "x".repeat(119)];
  const text = fc.array(fc.constantFrom(...signs, ...forbidden), { minLength: 1 });
  const property = fc.property(text, (parts) => {
    const message = parts.join("");
    const content = newContent({ message, tags: [message] });
    const about = { id: content.id, title: message, createdAt: content.value.createdAt };
    const entry = parse(feedOf(about, "/shared/x", [content]));
    expect(entry.id).toBe(`urn:uuid:${content.id}`);
    const kept = parts.map((part) => (forbidden.includes(part) ? "\ufffd" : part)).join("");
    const asRead = parse(`<p>${entry.content.replaceAll("<br>", "\n")}</p>`).p;
    expect(asRead).toBe(kept.replace(/\r\n?/g, "\n"));
  });
  fc.assert(property, { seed: 15, numRuns: 300 });
});

test.each([
  ["https://old.test/\nhttps://new.test/", "https://old.test/", "https://new.test/"],
  ["Read first\nManual\nhttps://a.test/A b.pdf", "Manual", "https://a.test/A%20b.pdf"],
  ["Keep\njavascript:open('https://a.test/')", "Keep", undefined],
])("the entry for %j has its title and link", (message, title, href) => {
  const content = newContent({ message, tags: [] });
  const about = { id: content.id, title: "List", createdAt: content.value.createdAt };
  const feed = feedOf(about, "/shared/x", [content]);
  expect([parse(feed).title, /<link rel="alternate" href="(.*?)"/.exec(feed)?.[1]]).toEqual([
    title,
    href,
  ]);
});

test("text stays text on the page", async () => {
  const markup = '"><script>1</script>';
  const user = await userWith(service, { [`${markup} javascript:1 https://a.test/`]: [markup] });
  const { url } = await share(user, "script", { title: markup });
  const html = await textOf(service, url);
  expect(html.match(/&lt;script&gt;/g)).toHaveLength(4);
  expect(html).toContain('javascript:1 <a href="https://a.test/"');
  const path = `${url}?q=${encodeURIComponent(`(${markup}`)}`;
  const refusal = await service.send("GET", path, { headers: { Accept: "text/html" } });
  const refusalHtml = await refusal.text();
  expect([refusal.status, refusalHtml]).toEqual([400, expect.stringContaining("<form")]);
  expect(html + refusalHtml).not.toMatch(/<script|style=/);
  const stylesheet = new URL(/stylesheet" href="(.+?)"/.exec(html)[1], service.url + url);
  expect(await statusOf(service, stylesheet.pathname)).toBe(200);
});

test.each([
  ["See https://a.test/b.", "https://a.test/b"],
  ["[it](https://a.test/b_(c)), then", "https://a.test/b_(c)"],
  ["http://. or data:text/html,1", undefined],
])("the address in %j", (note, href) => {
  const pieces = piecesOf(note);
  expect(pieces.find((piece) => piece.href)?.href).toBe(href);
  expect(pieces.map(({ text }) => text).join("")).toBe(note);
});
