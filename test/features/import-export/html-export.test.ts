import { describe, expect, test } from "vitest";
import { AWKWARD_MESSAGES, AWKWARD_NAMES } from "../../support/awkward.ts";
import { useService } from "../../support/service.ts";
import { collection, importFile, jsonLines } from "./support.ts";

describe("the HTML export", () => {
  const service = useService("memory");
  const url = "https://a.example/?a=1&copy;=2";

  test("imports back to the contents that have a link, and counts the others", async () => {
    const [from, to] = [await service.signUp(), await service.signUp()];
    const linked = [
      url,
      `${url}\n${url}`,
      `<script>\n${url}\n  indented [linkding-notes]`,
      `See (${url}), then rest.`,
      ...AWKWARD_MESSAGES.map(
        (message) => `Title\n${url}\n${message.slice(0, 999).toWellFormed()}`,
      ),
    ];
    const tags = [["plain"], ["a,b", '"><b>'], AWKWARD_NAMES];
    const createdAt = "1969-12-31T23:59:59.123Z";
    const items = linked.map((message, n) => ({ id: n, message, tags: tags[n % 3], createdAt }));
    await importFile(from, jsonLines(items));
    const original = await collection(from);
    expect(original).toHaveLength(linked.length);
    await importFile(from, jsonLines([{ message: "prose" }, { message: "javascript:alert(1)" }]));

    const file = await (await from.send("GET", "/v1/export?format=html")).text();
    expect(file).toMatch(/no link: 2\n$/);
    expect(file).not.toMatch(/<script|<b>|HREF="javascript/);
    await importFile(to, file);
    expect(await collection(to)).toEqual(original);
    expect(await importFile(from, file)).toMatchObject({ imported: 0, rejected: 0 });
  });

  test("gives each content's own link, whole, and cuts none out of a bookmarklet", async () => {
    const user = await service.signUp();
    const bookmarks = [
      ["https://old.example/", "https://new.example/"],
      ["Manual", "https://a.example/Red Kettle.pdf"],
      ["City", "https://a.example/wiki/New York"],
      ["Keep", "javascript:open('https://a.example/keep?u='+location)"],
    ];
    await importFile(user, jsonLines(bookmarks.map(([title, url]) => ({ title, url }))));
    const file = await (await user.send("GET", "/v1/export?format=html")).text();
    expect(file).toContain("<TITLE>Bookmarks</TITLE>");
    const entries = [...file.matchAll(/HREF="(.*?)".*>(.*)<\/A>/g)];
    expect(entries.map(([, href, title]) => [title, href])).toEqual([
      ...bookmarks.slice(0, 2),
      ["City", "https://a.example/wiki/New%20York"],
    ]);
  });

  test("is not what a browser's Accept gets", async () => {
    const user = await service.signUp();
    const headers = { Accept: "text/html,application/xhtml+xml,*/*;q=0.8" };
    const answer = await user.send("GET", "/v1/export", { headers });
    expect(answer.headers.get("Content-Type")).toBe("application/x-ndjson");
  });
});
