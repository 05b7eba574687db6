import { describe, expect, test } from "vitest";
import { useService } from "../../support/service.ts";
import { read } from "./read.ts";
import { collection, importFile, jsonLines } from "./support.ts";

const json = JSON.stringify;
const url = "https://tea.example/";
const link = (attributes = "") => `<DT><A HREF="${url}" ${attributes}></A>`;
const folder = (name, body, attributes = "") =>
  `<DT><H3${attributes}>${name}</H3>\n<DL><p>\n${body}\n</DL><p>`;
const page = (title, body) =>
  `<!DOCTYPE NETSCAPE-Bookmark-file-1>\n<TITLE>${title}</TITLE>\n<DL><p>\n${body}\n</DL><p>\n`;
const browser = (body) => page("Bookmarks", body);
const raindrop = (body) => page("Raindrop.io Bookmarks", body);
const readeck = (body) => page("Readeck Bookmarks", body);
const safari = (name) =>
  `<!DOCTYPE NETSCAPE-Bookmark-file-1><HTML><H1>L</H1>\n${folder(name, link(), " FOLDED")}</HTML>`;
const diigoLink = (tags) => link(`LAST_VISIT="0" ADD_DATE="0" PRIVATE="0" TAGS="${tags}"`);
const diigoSheet = (tags) => `url,tags,comments,annotations,created_at\n${url},"${tags}",,,\n`;
const toolbar = ' PERSONAL_TOOLBAR_FOLDER="true"';

describe("a program's word for no tag, or for its own folder", () => {
  test.each([
    ["Diigo's CSV", diigoSheet("no_tag"), []],
    ["Diigo's HTML", browser(folder("Diigo", diigoLink("no_tag"))), []],
    ["Raindrop's HTML", raindrop(folder("Unsorted", link())), []],
    ["Readeck's HTML", readeck(folder("Uncategorized", link())), []],
    ["Readeck's stars", readeck(folder("Favorite", link())), ["favorite"]],
    ["buku's HTML", browser(folder("buku bookmarks", link(), toolbar)), []],
    ["Safari in German", safari("Favoriten"), []],
    ["Linkwarden's export", json({ collections: [{ name: "Unorganized", links: [{ url }] }] }), []],
    [
      "a link of Linkwarden's",
      json([{ name: "", url, collectionId: 1, collection: { name: "Unorganized" } }]),
      [],
    ],
    ["a browser's path in a sheet", `url,folder\n${url},/Bookmarks bar/Home\n`, ["Home"]],
    [
      "a browser's tree in JSON",
      json([{ title: "", children: [{ title: "Other bookmarks", children: [{ url }] }] }]),
      [],
    ],
  ])("is no tag in %s", async (_, file, tags) => {
    expect((await read(file)).items).toEqual([[url, ...tags]]);
  });

  test.each([
    ["another sheet", `url,tags,folder\n${url},no_tag,Unorganized\n`, ["no_tag", "Unorganized"]],
    ["Diigo's CSV, beside a tag", diigoSheet("no_tag,hot"), ["no_tag", "hot"]],
    ["Diigo's HTML, beside a tag", browser(diigoLink("no_tag,hot")), ["no_tag", "hot"]],
    ["a browser's HTML", browser(folder("Diigo", link('TAGS="no_tag"'))), ["no_tag", "Diigo"]],
    ["a browser's outermost folder", browser(folder("Unsorted", link())), ["Unsorted"]],
    [
      "a browser's toolbar",
      browser(folder("Bar", folder("Reading list", link()), toolbar)),
      ["Reading list"],
    ],
    ["Raindrop's collections", raindrop(folder("Favorites", link())), ["Favorites"]],
    [
      "an inner folder of Raindrop's",
      raindrop(folder("Home", folder("Unsorted", link()))),
      ["Home", "Unsorted"],
    ],
    ["the end of a path", `url,folder\n${url},Old/Bookmarks bar\n`, ["Old", "Bookmarks bar"]],
  ])("is the user's tag in %s", async (_, file, tags) => {
    expect((await read(file)).items).toEqual([[url, ...tags]]);
  });
});

describe("Tagger's own export", () => {
  const service = useService("memory");
  const words = ["no_tag", "Diigo", "Unsorted", "Bookmarks bar", "a,b", "a&#44;b", "[]", '["a"]'];
  const marks = '<title>Readeck Bookmarks</title>" LAST_VISIT="1" ADD_DATE="1" PRIVATE="';

  test.each(["jsonl", "json", "csv", "html"])("keeps each such tag as %s", async (format) => {
    const [from, to] = [await service.signUp(), await service.signUp()];
    const items = words.map((word) => ({ message: `${marks}\n${url}`, tags: [word] }));
    await importFile(from, jsonLines(items));
    await importFile(to, await (await from.send("GET", `/v1/export?format=${format}`)).text());
    expect(await collection(to)).toMatchObject(items);
  });
});
