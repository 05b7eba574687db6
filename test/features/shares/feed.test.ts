import fc from "fast-check";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { feedOf } from "../../../src/api/routes/shares/feed.ts";
import { newContent } from "../../../src/domain/contents/content.ts";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, useService } from "../../support/service.ts";
import { create } from "../contents/support.ts";
import { share, textOf } from "./support.ts";

/** Each element's attributes and whole text, by name. It throws unless the XML is well-formed. */
const parse = (xml) => {
  const [parser, found, open] = [new SaxesParser(), {}, []];
  parser.on("opentag", ({ name, attributes }) => {
    open.push({ ...attributes, text: "" });
    found[name] = [...(found[name] ?? []), open.at(-1)];
  });
  parser.on("text", (text) => {
    for (const element of open) element.text += text;
  });
  parser.on("closetag", () => open.pop());
  parser.write(xml).close();
  return found;
};

const feedWith = (message, tags = [], title = "List") => {
  const content = newContent({ message, tags });
  const about = {
    id: content.id,
    title,
    updated: content.value.createdAt,
    url: "/shared/x",
    search: "",
  };
  return parse(feedOf(about, [content]));
};
const noteIn = ({ content }) => parse(`<p>${content[0].text.replaceAll("<br>", "\n")}</p>`);

test("any note, tag and title is read back as it was written", () => {
  const forbidden = ["\x01", "\x0b", "\x1b", "\ufffe", "\uffff"];
  const signs = [
    ..."<>&\"' \t\r\n😀é",
    "]]>",
    "&amp;",
    "</content>",
    "http://a/?b",
    "x".repeat(119),
  ];
  const text = fc.array(fc.constantFrom(...signs, ...forbidden), { minLength: 1 });
  const property = fc.property(text, (parts) => {
    const message = parts.join("");
    const feed = feedWith(message, [message], message);
    const kept = parts.map((part) => (forbidden.includes(part) ? "\ufffd" : part)).join("");
    expect([feed.title[0].text, feed.category[0].term]).toEqual([kept, kept]);
    expect(noteIn(feed).p[0].text).toBe(kept.replace(/\r\n?/g, "\n"));
  });
  fc.assert(property, { seed: 15, numRuns: 300 });
});

test.each([
  ["https://old.test/\nhttps://new.test/", "https://old.test/", "https://new.test/"],
  ["Read first\nManual\nhttps://a.test/A b.pdf", "Manual", "https://a.test/A%20b.pdf"],
  ["Keep\njavascript:open('https://a.test/')", "Keep", undefined],
  ["Odd\nhttp://[::1]/a|b^c[f]%zz%41#a#b", "Odd", "http://[::1]/a%7Cb%5Ec%5Bf%5D%25zz%41#a%23b"],
  [
    "https://例え.jp/パス。次の文 x",
    "https://例え.jp/パス。次の文 x",
    "https://xn--r8jz45g.jp/%E3%83%91%E3%82%B9",
  ],
])("the entry for %j has its title and link", (message, title, href) => {
  const feed = feedWith(message);
  expect([feed.title[1].text, feed.link[2]?.href]).toEqual([title, href]);
});

test("every address in a note is a link", () => {
  const { a } = noteIn(feedWith("See https://a.test/?x&y, then (https://b.test/). javascript:1"));
  expect(a.map(({ href }) => href)).toEqual(["https://a.test/?x&y", "https://b.test/"]);
});

describe.each(BACKENDS)("a feed on %s", (backend) => {
  const service = useService(backend);
  const read = async ({ url }, search = "") => parse(await textOf(service, `${url}/feed${search}`));
  const add = (user, json) => bodyOf(user.send("POST", "/v1/import", { json }));

  test("starts with an old note that was just tagged into it", async () => {
    const user = await service.signUp();
    const newer = [...Array(50).keys()].map((n) => ({
      message: `${n}`,
      tags: ["a"],
      createdAt: "2024-01-01",
    }));
    await add(user, [{ message: "Old", tags: ["later"], createdAt: "2020-01-01" }, ...newer]);
    await bodyOf(user.send("POST", "/v1/contents/bulk", { json: { q: "#later", addTags: ["a"] } }));
    expect((await read(await share(user, "#a"))).title[1].text).toBe("Old");
  });

  test("is not dated in the future, nor earlier once its newest entry has gone", async () => {
    const user = await service.signUp();
    const made = await share(user, "#a");
    await add(user, [{ message: "Later", tags: ["a"], createdAt: "2999-01-01" }]);
    const { id, updatedAt } = await create(user, "Now", ["a"]);
    expect((await read(made)).updated[0].text).toBe(updatedAt);
    await bodyOf(user.send("DELETE", `/v1/contents/${id}?trash=true`), 204);
    expect((await read(made)).updated[0].text).toBe(updatedAt);
  });

  test("is narrowed by q", async () => {
    const user = await service.signUp();
    await add(user, [
      { message: "Rye", tags: ["a"] },
      { message: "Rice", tags: ["a"] },
      { message: "Rye too" },
    ]);
    const made = await share(user, "#a");
    const { title, link } = await read(made, "?q=rye");
    expect([title.map(({ text }) => text), link[0].href]).toEqual([
      ["List", "Rye"],
      `${made.url}/feed?q=rye`,
    ]);
  });

  test("is a 304 until it changes", async () => {
    const user = await service.signUp();
    await create(user, "Rye", ["a"]);
    const made = await share(user, "#a");
    const poll = (headers?) => service.send("GET", `${made.url}/feed`, { headers });
    const known = { "If-None-Match": (await poll()).headers.get("etag") };
    expect((await poll(known)).status).toBe(304);
    await create(user, "Spelt", ["a"]);
    expect((await poll(known)).status).toBe(200);
  });
});
