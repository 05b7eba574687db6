import { expect, test } from "vitest";
import { read } from "./read.ts";
import { zipOf } from "./samples.ts";

const url = "https://tea.example/";
const json = JSON.stringify;
const tea = `Tea\n${url}`;
const article = 'a "b"\n'.repeat(800_000);

test.each([
  [
    "Chrome",
    json({
      roots: {
        other: {
          children: [
            { children: [{ name: "Tea", url }], name: "Drinks" },
            { children: [], name: "Empty" },
          ],
          name: "Andere",
        },
      },
    }),
    [tea, "Drinks"],
    [],
  ],
  [
    "Karakeep",
    json({
      bookmarks: [
        { title: "Tea", lists: ["b"], content: { type: "link", url }, note: null, archived: true },
      ],
      lists: [
        { id: "a", name: "Home" },
        { id: "b", name: "Pot", parentId: "a" },
      ],
    }),
    [tea, "Home", "Pot", "archived"],
    [],
  ],
  ["an item with links", json([{ links: [{ url }], message: "Tea" }]), ["Tea"], ["links"]],
  [
    "Readwise Reader",
    `Title,URL,Document tags,Location,Seen\nTea,${url},['hot'],later,True\n`,
    [tea, "hot", "unread"],
    ["Seen"],
  ],
  ["an unknown state", `url,status\n${url},brewing\n`, [url], ["status"]],
  [
    "an article in JSON",
    json({ url, content: article, is_archived: 0, is_starred: 1 }),
    [url, "favorite"],
    ["content"],
  ],
  [
    "an article in CSV",
    `URL;Content;MIME Type\n${url};"${article.replaceAll('"', '""')}";x\n`,
    [url],
    ["Content"],
  ],
  [
    "a long note",
    json({ url, note: article }),
    [expect.stringContaining(url)],
    [expect.stringContaining("was cut")],
  ],
  ["an unreadable date", `url,saved\n${url},soon\n`, [url], [expect.stringContaining("date")]],
  [
    "annotations",
    json({
      url,
      annotations: [
        { text: "Mine", quote: "a" },
        { text: "", quote: "Marked" },
      ],
    }),
    [`${url}\nMine\nMarked`],
    ["annotations.quote"],
  ],
  ["addresses", `\n${url} | Tea\n`, [tea], []],
  ["an address with an empty title", `${url} |\n`, [url], []],
  ["an address with a blank title", `${url}\t| \t\n`, [url], []],
  ["an address whose title has bars", `${url} | |x| | y |\n`, [`|x| | y |\n${url}`], []],
  [
    "a ZIP",
    zipOf({ "a.csv": `url\n${url}\n`, "__MACOSX/a.csv": "x", "annotations/a.json": "[]" }),
    [url],
    [expect.stringMatching(/read: annotations\/a.json.$/)],
  ],
])("%s", async (_, file, item, notes) => {
  expect(await read(file)).toMatchObject({ items: [item], notes });
});

test.each([
  [
    Buffer.from(
      zipOf({ "a.csv": "text\ntea\n" }).toString("latin1").replace("tea", "sea"),
      "latin1",
    ),
    "damaged",
  ],
  [zipOf({ "[Content_Types].xml": "" }), "save it as CSV"],
  [zipOf({ "tea.png": "" }), "tea.png"],
])("an archive is refused with its cause (case %#)", async (file, cause) => {
  await expect(read(file)).rejects.toMatchObject({
    error: { reason: expect.stringContaining(cause) },
  });
});
