import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { readXbel } from "../../../src/infrastructure/import-export/readers/xbel.ts";
import { read } from "./read.ts";
import { samples, zipOf } from "./samples.ts";

const url = "https://tea.example/";
const xbel = (body, prolog = "") => `${prolog}<xbel version="1.0">\n${body}\n</xbel>\n`;
const bookmark = (body = "", attributes = "") =>
  `<bookmark href="${url}" ${attributes}>${body}</bookmark>`;
const folder = (title, body, id = "") =>
  `<folder id="${id}"><title>${title}</title>${body}</folder>`;
const titled = (title) => xbel(bookmark(`<title>${title}</title>`));
const [made, changed] = ["2022-05-06T07:08:09.000Z", "2023-01-02T03:04:05.000Z"];

const expectRefusal = (file, cause, options?) =>
  expect(read(file, options)).rejects.toMatchObject({
    error: { reason: expect.stringContaining(cause) },
  });

test.each([
  ["entities", "&lt;b&gt; &amp;amp; &#233;&#x1F375;", "<b> &amp; é🍵"],
  ["CDATA", "a <![CDATA[<dl> &amp;]]> b", "a <dl> &amp; b"],
  ["markup and a comment", "a <em>b</em> <!-- c -->d", "a b d"],
  ["a control character", "a\x08b", "a\x08b"],
])("a title with %s", async (_, title, expected) => {
  expect(await read(titled(title))).toMatchObject({
    format: "xbel",
    items: [[`${expected}\n${url}`]],
    notes: [],
  });
});

test("an entity of the DOCTYPE's is left as written, with a warning", async () => {
  const doctype = '<!DOCTYPE xbel [<!ENTITY a "brew"><!ENTITY b SYSTEM "package.json">]>';
  expect(await read(doctype + titled("&a; &b; &constructor;"))).toMatchObject({
    items: [[`&a; &b; &constructor;\n${url}`]],
    notes: [expect.stringContaining("left as written")],
  });
});

test.each([
  ["added and modified", bookmark("", `added="${made}" modified="${changed}"`), [made, changed]],
  ["modified alone", bookmark("", `modified="${changed}"`), [changed, changed]],
  [
    "KDE's metadata",
    bookmark(`<info><metadata owner="http://www.kde.org">
      <time_added>${Date.parse(made) / 1000}</time_added><visit_count>3</visit_count>
    </metadata><metadata><bookmark:icon name="www"/></metadata></info>`),
    [made, made],
  ],
])("the dates come from %s", async (_, body, dates) => {
  expect(await read(xbel(body))).toMatchObject({ items: [[url]], dates: [dates], notes: [] });
});

test("an alias adds its folders to a bookmark, or to all in a folder, wherever it stands", async () => {
  const file = xbel(
    folder("Before", '<alias ref="b"/><alias ref="gone"/><alias/>') +
      folder("Home", bookmark("", 'id="b"') + bookmark("<title>Pot</title>"), "f") +
      folder("After", folder("Inner", '<alias ref="f"/>')),
  );
  expect((await read(file)).items).toEqual([
    [url, "Home", "After", "Inner", "Before"],
    [`Pot\n${url}`, "Home", "After", "Inner"],
  ]);
});

test("separators and saved searches are passed over", async () => {
  const others = ["https://separator.floccus.org/?id=1", "data:", "place:sort=8"];
  const body = others.map((href) => `<bookmark href="${href}"><title>-</title></bookmark>`);
  expect((await read(xbel(`${body.join("")}<separator/>${bookmark()}`))).items).toEqual([[url]]);
});

test("an empty bookmark is a bad row, and what isn't read is named", async () => {
  const body = bookmark("<info><metadata><rating>5</rating></metadata></info>", 'keyword="t"');
  const file = xbel(`<bookmark/><folder><desc>On it</desc>${body}<title>Late</title></folder>`);
  expect(await read(file)).toMatchObject({
    items: [{ row: 1, message: "the message must not be blank" }, [url]],
    notes: ["folder description", "folder title", "keyword", "rating"],
  });
});

test.each([
  ["KOI8-R", "Чай"],
  ["Shift_JIS", "お茶"],
  ["ISO-8859-1", "ÄÖÜß"],
])("the declared encoding %s is used", async (encoding, title) => {
  const text = `<?xml version='1.0' encoding='${encoding}'?>${titled(title)}`;
  const expected = [[`${title}\n${url}`]];
  expect((await read(iconv.encode(text, encoding))).items).toEqual(expected);
  // An editor that saves it as UTF-8 leaves the declaration as it is.
  expect((await read(text)).items).toEqual(expected);
});

test.each(["bookmarks.xbel", "konqueror/bookmarks.xml"])("%s is read in a ZIP", async (name) => {
  expect(await read(zipOf({ [name]: xbel(bookmark()) }))).toMatchObject({ items: [[url]] });
});

const rowsIn = async (file, size) => {
  const text = {
    async *[Symbol.asyncIterator]() {
      for (let at = 0; at < file.length; at += size) yield file.slice(at, at + size);
    },
  };
  const rows = [];
  for await (const row of readXbel(text, file, {})) rows.push(row);
  return rows;
};

test("a file reads the same wherever its chunks end", async () => {
  const file = samples.XBEL[0].trimEnd();
  const whole = await rowsIn(file, file.length);
  expect(whole).toHaveLength(2);
  for (const size of [1, 2, 7]) expect(await rowsIn(file, size)).toEqual(whole);
});

test("a file is refused wherever it is cut", async () => {
  const file = samples.XBEL[0].trimEnd();
  for (let end = 0; end < file.length; end++) {
    await expect(rowsIn(file.slice(0, end), 50), `at ${end}`).rejects.toMatchObject({
      error: { reason: expect.stringContaining("cut short") },
    });
  }
});

test("a file may be longer than a row may", async () => {
  const file = xbel(bookmark("", `icon="${"x".repeat(50_000)}"`).repeat(100));
  expect((await read(file)).items).toHaveLength(100);
});

test.each([
  ["a wrong closing tag", titled("a</desc>"), "Line 2 is not valid XML"],
  ["a bare &", titled("a & b"), "line 2 or soon after, an &"],
  ["a bare & before an entity", titled("a & b &amp; c"), "line 2 or soon after, an &"],
  ["two files joined", titled("a") + titled("b"), "only one root"],
  ["an endless title", titled("x".repeat(5e6)), "4 MiB"],
  ["endless nesting", xbel("<folder>".repeat(200)), "100 deep"],
  ["endless aliases", xbel(folder("F", '<alias ref="a"/>'.repeat(100_001))), "100000 tags"],
])("%s is refused with its cause", (_, file, cause) => expectRefusal(file, cause));

test("other XML is refused, even if it is said to be XBEL", async () => {
  await expectRefusal("<!-- <xbel> --><opml/>", "format is not known");
  await expectRefusal("<opml/>", "It is not XBEL", { format: "xbel" });
});
