import { escapeUTF8 } from "entities/escape";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readBookmarks } from "../../../src/infrastructure/import-export/readers/bookmarks.ts";

const read = async (file, options = {}, size = file.length) => {
  const chunks = async function* () {
    for (let at = 0; at < file.length; at += size) yield file.slice(at, at + size);
  };
  const rows = [];
  for await (const row of readBookmarks(chunks(), file, options))
    rows.push({ ...row, tags: row.tags?.filter(Boolean) });
  return rows;
};

const url = "https://a.example/";
const netscape = (body) => `<!DOCTYPE NETSCAPE-Bookmark-file-1>\n<DL><p>\n${body}\n</DL><p>\n`;
const lists = `<html><body><h1>Unread</h1><ul><li><a href="${url}">A</a></li></ul>
<h1>Read Archive</h1><ul><li><a href="${url}">B</a></li></ul>
<h1>Boats</h1><ol><li><a href="${url}">C</a></ol></body></html>`;
const safari = `<!DOCTYPE NETSCAPE-Bookmark-file-1><HTML><DT><H3>F</H3><DL><p>
<DT><A HREF="${url}">A</A></DL><p><DT><A HREF="${url}">B</A></HTML>`;

test("every link is found again, escaped or raw, wherever the chunks end", async () => {
  const awkward = `< > & " ' <!-- --> <title> <script> <b> <dl> </dl> a<b &copy &reg_no é word`;
  const text = (glue) =>
    fc
      .array(fc.constantFrom(...awkward.split(" ")), { minLength: 1, maxLength: 5 })
      .filter((words) => !(words.includes("<dl>") && words.includes("</dl>")))
      .map((words) => `x${glue}${words.join(glue)}`);
  const links = fc.array(fc.tuple(text(" "), text("_"), text(" ")), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(links, fc.boolean(), fc.integer({ min: 1, max: 99 }), async (all, raw, n) => {
      const write = raw ? String : escapeUTF8;
      const entries = all.map(
        ([title, path, note]) =>
          `<DT><A HREF="${url}${write(path)}" TAGS="t">${write(title)}</A>\n<DD>${write(note)}`,
      );
      expect((await read(netscape(entries.join("\n")), {}, n)).map((row) => row.message)).toEqual(
        all.map(([title, path, note]) => `${title}\n${url}${path}\n${note}`),
      );
    }),
    { seed: 7, numRuns: 150 },
  );
});

test.each([
  ['See <a href="https://b.example/">this</a><p>a</p><hr>b', "See this (https://b.example/)\na\nb"],
  ["<ul><li>a<li><b>b</b></ul>c<br>d", "a\nb\nc\nd"],
  ["The <p> element of a list<int>", "The <p> element of a list<int>"],
  ['Mine\n<DD><blockquote COLOR="red">Marked</blockquote>', "Mine\nMarked"],
])("the note %j is readable", async (note, expected) => {
  const rows = await read(netscape(`<DT><A HREF="${url}"></A><DD>${note}`));
  expect(rows).toMatchObject([{ message: `${url}\n${expected}` }]);
});

test("states become tags, and what isn't read is named", async () => {
  const file = netscape(`<DT><H3>F</H3><DD>On the folder\n<DL><p>
<DT><A HREF="${url}" TAGS="a b,linkding:bookmarks.archived" TOREAD="1" DATA-IMPORTANT="true"
 NOTES="Mine" SHORTCUTURL="k" ICON="data:">T</A></DL><p>`);
  expect(await read(file)).toMatchObject([
    {
      url,
      message: `T\n${url}\nMine`,
      tags: ["a b", "archived", "F", "unread", "favorite"],
      ignored: ["SHORTCUTURL", "folder description"],
    },
  ]);
});

test("the headings of Pocket's and Instapaper's lists become tags", async () => {
  expect((await read(lists)).map(({ tags }) => tags)).toEqual([
    ["unread"],
    ["archived"],
    ["Boats"],
  ]);
});

test.each(["&#44;", "&#x2C;", "&comma;"])("the comma %s is part of its tag", async (comma) => {
  const file = netscape(`<DT><A HREF="${url}" TAGS="R&amp;D,tea${comma} green,&amp;#44;">T</A>`);
  expect(await read(file)).toMatchObject([{ tags: ["R&D", "tea, green", "&#44;"] }]);
});

test("tags are split as the caller says", async () => {
  const file = netscape(`<DT><A HREF="${url}" TAGS="a b">T</A>`);
  expect(await read(file)).toMatchObject([{ tags: ["a b"], tagList: "a b" }]);
  expect(await read(file, { tagSeparator: "space" })).toMatchObject([
    { tags: ["a", "b"], tagList: undefined },
  ]);
});

test.each([
  ["lists", lists, 3, "</body>"],
  ["Safari", safari, 2, "</HTML>"],
  ["Netscape", netscape(`<DT><A HREF="${url}">A</A>\n<DD>Note`), 1, "</DL>"],
])("a file in the %s dialect is refused wherever it is cut", async (_, file, links, ending) => {
  expect(await read(file)).toHaveLength(links);
  for (let end = 1; end < file.lastIndexOf(ending) + ending.length; end++) {
    await expect(read(file.slice(0, end)), `at ${end}`).rejects.toMatchObject({
      error: { kind: "UnreadableFile", reason: expect.stringContaining("cut short") },
    });
  }
});
