import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { instantAt } from "#kit/domain";
import { matches } from "../../../src/domain/contents/query/matches.ts";
import { parseQuery } from "../../../src/domain/contents/query/parse.ts";
import { searchKeysOf } from "../../../src/domain/contents/query/search-key.ts";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, useService } from "../../support/service.ts";
import { found, tagCounts, userWith } from "../contents/support.ts";
import { ask } from "../graphql/support.ts";
import { change, rename, share, sharesOf, shown, textOf } from "../shares/support.ts";

const loose = "true";

/** What is stored, and what is typed for it. */
const PAIRS = [
  ["Le café crème", "creme"],
  ["Uber alles", "über"],
  ["Łódź, Tromsø, Đà Nẵng", '"lodz, tromso, da nang"'],
  ["Œuvre ﬁne, Ærø", "oeuvre aero"],
  ["İzmir", "izmir"],
  ["KIRMIZI", "kırmızı"],
  ["ＸＹＺ７８９", "xyz789"],
  ["ｶﾞｲﾄﾞ", "ガイド"],
  ["Ёлка", "елка"],
  ["Καλημέρα", "ΚΑΛΗΜΕΡΑ"],
  ["שָׁלוֹם", "שלום"],
  ["مَدْرَسَة أحمد", "مدرسة احمد"],
  ["It’s late", "it's"],
  ["O'Brien", "o’brien"],
  ["1914–18", "1914-18"],
  ["oat\u00A0milk", '"oat milk"'],
  ["soda\n  bread", '"soda bread"'],
  ["corn\nflakes", "„corn flakes“"],
  ["hy\u00ADphen", "hyphen"],
  [
    "https://a.example/%D0%9A%D0%B8%D1%97%D0%B2%00%ff",
    "https://a.example/%D0%9A%D0%B8%D1%97%D0%B2%00%ff",
  ],
  ["https://a.example/%D0%9E%D0%B4%D0%B5%D1%81%D0%B0", "Одеса"],
  ["https://a.example/東京", "%E6%9D%B1%E4%BA%AC"],
];

describe.each(BACKENDS)("a loose search on %s", (backend) => {
  const service = useService(backend);

  test("finds each text in any script, as an exact one doesn't", async () => {
    const user = await userWith(service, Object.fromEntries(PAIRS.map(([text]) => [text, []])));
    for (const [text, q] of PAIRS) {
      expect(await found(user, { q, loose }), q).toEqual([text]);
      expect(await found(user, { q }), q).toEqual(q === text ? [text] : []);
    }
  });

  test("keeps apart the marks that make another word", async () => {
    const user = await userWith(service, { かき: [], कुल: [], ปู: [] });
    expect(await found(user, { q: "がき or कल or ปี", loose })).toEqual([]);
  });

  test("looks for words in tags, also after a bulk change or a rename", async () => {
    const user = await userWith(service, { a: ["Été", "x"], b: ["x"] });
    const json = { q: "ete", loose: true, addTags: ["Noël"], removeTags: ["été"] };
    expect(await bodyOf(user.send("POST", "/v1/contents/bulk", { json }))).toEqual({ affected: 1 });
    await bodyOf(rename(user, "x", "Pâques"));
    expect(await found(user, { q: "noel", loose })).toEqual(["a"]);
    expect(await found(user, { q: "paques -ete", loose })).toEqual(["a", "b"]);
  });

  test("takes any quotes around a tag and either form of an emoji, but makes no two tags one", async () => {
    const user = await userWith(service, { a: ["to do", "☀\uFE0F", "año"], b: ["ano", "✈"] });
    for (const q of ["tag:“to do”", "#«to d»*", "#☀", "#año", "-#✈\uFE0F"]) {
      expect(await found(user, { q, loose }), q).toEqual(["a"]);
    }
    expect(await tagCounts(user, { prefix: "an", loose })).toEqual(["ano 1", "año 1"]);
  });

  test("completes tags, in GraphQL too", async () => {
    const user = await userWith(service, { a: ["École", "easy", "thé vert"], b: ["École"] });
    expect(await tagCounts(user, { prefix: "e" })).toEqual(["easy 1"]);
    expect(await tagCounts(user, { prefix: "É", loose })).toEqual(["École 2", "easy 1"]);
    expect(await tagCounts(user, { contains: "E V", q: "#easy", loose })).toEqual(["thé vert 1"]);
    const { data } = await ask(
      user,
      `{ tags(prefix: "ec", loose: true) { nodes { name } }
        contents(q: "ecole", loose: true) { totalCount } }`,
    );
    expect(data).toEqual({ tags: { nodes: [{ name: "École" }] }, contents: { totalCount: 2 } });
  });

  test("is stored with a share, which otherwise shows what it did", async () => {
    const user = await userWith(service, { cafe: [], café: [], "café crème": [] });
    const made = await share(user, "cafe");
    expect([made.loose, await shown(service, made)]).toEqual([false, ["cafe"]]);
    expect(await shown(service, made, { q: "café", loose })).toEqual(["cafe"]);
    await bodyOf(change(user, made, { loose: true }));
    expect(await shown(service, made)).toHaveLength(3);
    expect(await textOf(service, `${made.url}?q=creme&loose=true`)).toContain("café crème");
  });

  test("keeps a change of a tag from publishing through a loose share", async () => {
    const user = await userWith(service, { a: ["privé"], b: ["☀"], c: ["☀\uFE0F"], d: ["to do"] });
    const made = await share(user, "-prive -#☀ -tag:“to do”", { loose: true });
    await expectProblem(rename(user, "privé", "mine"), 409, "would_publish");
    await expectProblem(rename(user, "☀", "sun"), 409, "would_publish");
    await bodyOf(rename(user, "to do", "“later”"));
    expect(await sharesOf(user)).toMatchObject([{ q: '-prive -#☀ -tag:"“later”"' }]);
    expect(await shown(service, made)).toEqual([]);
  });
});

test("a loose phrase finds every text that holds it exactly", () => {
  const signs = [
    "%",
    "c3",
    "a9",
    "%20",
    "%C3%A9",
    "e",
    "é",
    "\u0301",
    " ",
    "\n",
    "ｶ",
    "ﾞ",
    "İ",
    "´",
  ];
  const text = fc.array(fc.constantFrom(...signs), { maxLength: 4 }).map((some) => some.join(""));
  let exactMatches = 0;
  fc.assert(
    fc.property(text, text.filter(Boolean), text, (before, part, after) => {
      const content = { ...searchKeysOf(before + part + after, []), createdAt: instantAt(0) };
      const [exactly, loosely] = [false, true].map((isLoose) =>
        matches(parseQuery(`"${part}"`, isLoose).value, content),
      );
      exactMatches += Number(exactly);
      return loosely || !exactly;
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(exactMatches).toBeGreaterThan(2000);
});
