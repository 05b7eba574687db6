import { describe, expect, test } from "vitest";
import { read } from "./read.ts";

const json = JSON.stringify;
const url = "https://tea.example/";
const tea = `Tea\n${url}`;
const [made, changed] = ["2022-05-06T07:08:09.000Z", "2023-01-02T03:04:05.000Z"];
const seconds = (date) => Date.parse(date) / 1000;
const cell = (text) => `"${text.replaceAll('"', '""')}"`;

describe("a list in a sheet's cell", () => {
  test.each([
    ["tags", String.raw`["a, b","Q\u0026A","x\/y","\"c\""]`, [url, "a, b", "Q&A", "x/y", '"c"']],
    ["tags", ' [2024, {"name": "hot"}] ', [url, "2024", "hot"]],
    ["tags", "[]", [url]],
    ["tags", `['a, b', "it's"]`, [url, "a, b", "it's"]],
    ["tags", "[draft], hot", [url, "[draft]", "hot"]],
    ["folder", '["Home", "AC/DC"]', [url, "Home", "AC/DC"]],
    ["highlights", String.raw`["One\ntwo", {"text": "Three"}]`, [`${url}\nOne\ntwo\nThree`]],
    ["highlights", "[]", [url]],
    ["comment", "[1]", [`${url}\n[1]`]],
  ])("%s %s", async (name, text, item) => {
    expect((await read(`url,${name}\n${url},${cell(text)}\n`)).items).toEqual([item]);
  });

  test("is text if it is nested without end", async () => {
    const nested = "[".repeat(4000) + "]".repeat(4000);
    expect((await read(`url,highlights\n${url},${nested}\n`)).items).toEqual([
      [`${url}\n${nested}`],
    ]);
  });

  test("is text in a message, and in the tags of Tagger's export", async () => {
    expect((await read(`message\n${cell('["a"]')}\n`)).items).toEqual([['["a"]']]);
    const exported = `id,message,tags,createdAt,updatedAt\n1,Tea,[1],${made},${made}\n`;
    expect((await read(exported)).items).toEqual([["Tea", "[1]"]]);
  });
});

describe("dates, lists and stars under a program's own names", () => {
  test.each([
    [
      "Readeck's CSV",
      `url,title,created,labels,is_archived,is_marked,type\n${url},Tea,${made},"[""hot""]",true,true,article\n`,
      [tea, "hot", "archived", "favorite"],
      [made, made],
    ],
    [
      "Readeck's JSON",
      json([
        {
          href: "https://readeck.example/api/bookmarks/1",
          created: made,
          updated: changed,
          state: 0,
          url,
          title: "Tea",
          is_marked: true,
          labels: ["hot"],
        },
      ]),
      [tea, "hot", "favorite"],
      [made, changed],
    ],
    [
      "Diigo's JSON",
      json([
        {
          url,
          desc: "Green",
          tags: "no_tag",
          readlater: "yes",
          comments: [],
          annotations: [],
          created_at: "2022/05/06 07:08:09 +0000",
        },
      ]),
      [`${url}\nGreen`, "unread"],
      [made, made],
    ],
    [
      "LinkAce's CSV",
      "id,user_id,url,title,status,check_disabled,created_at,updated_at,tags,lists\n" +
        `1,1,${url},Tea,1,,${made},${changed},hot,"Home,To buy"\n`,
      [tea, "hot", "Home", "To buy"],
      [made, changed],
    ],
    [
      "Anybox",
      json([
        { collections: [{ name: "Home" }], dateAdded: made, isStarred: true, title: "Tea", url },
      ]),
      [tea, "Home", "favorite"],
      [made, made],
    ],
    [
      "GoodLinks",
      json([{ url, summary: "Green", tags: ["hot"], starred: true, addedAt: seconds(made) }]),
      [`${url}\nGreen`, "hot", "favorite"],
      [made, made],
    ],
    [
      "Shiori with one date",
      json([{ url, modified: made, hasContent: false, tags: [{ id: 1, name: "hot" }] }]),
      [url, "hot"],
      [made, made],
    ],
    [
      "Hypothesis' CSV",
      `Creation Date,URL,Quote,Body,Tags\n${made},${url},Steep it,How long?,hot\n`,
      [`${url}\nSteep it\nHow long?`, "hot"],
      [made, made],
    ],
    [
      "Memos' earlier API",
      json([
        {
          rowStatus: "ARCHIVED",
          creatorId: 1,
          createdTs: seconds(made),
          updatedTs: seconds(changed),
          content: "Tea",
          pinned: false,
        },
      ]),
      ["Tea", "archived"],
      [made, changed],
    ],
  ])("%s", async (_, file, item, dates) => {
    expect(await read(file)).toMatchObject({ items: [item], dates: [dates], notes: [] });
  });

  test.each([0, 2])("Memos, indented by %i", async (indent) => {
    const memo = { name: "memos/a", creator: "users/1", visibility: "PRIVATE", createTime: made };
    const memos = [
      { ...memo, state: "NORMAL", content: "Tea #hot\n- green", tags: ["hot"], pinned: true },
      { ...memo, state: "ARCHIVED", updateTime: changed, content: "Pot", attachments: [{ a: 1 }] },
    ];
    expect(await read(json({ memos, nextPageToken: "" }, null, indent))).toEqual({
      format: "json",
      items: [
        ["Tea #hot\n- green", "hot", "favorite"],
        ["Pot", "archived"],
      ],
      dates: [
        [made, made],
        [made, changed],
      ],
      notes: ["attachments"],
    });
  });

  test.each([
    ["Nextcloud Bookmarks", { added: seconds(made), folders: [-1] }, "folders"],
    ["LinkAce", { created_at: made, check_disabled: false, lists: [4] }, "lists"],
  ])("the ids of lists in %s are named, and are no tags", async (_, fields, name) => {
    expect(await read(json({ data: [{ url, ...fields }] }))).toMatchObject({
      items: [[url]],
      dates: [[made, made]],
      notes: [name],
    });
  });
});
