// Each test sends the requests that one client sends, going by that client's source code.
import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, useService } from "../../support/service.ts";
import { stored } from "../contents/support.ts";
import { multipart, userWithApp } from "./support.ts";

const url = "https://bread.example/rye";
const MESSAGE = `Rye bread\n${url}\nDark and sour\n---\nBake on Sunday`;
const SAVED = { [MESSAGE]: ["slow food", "unread"] };

describe.each(BACKENDS)("linkding's clients on %s", (backend) => {
  const service = useService(backend);

  const targetOf = async (path) => {
    const answer = await service.send("GET", path, { redirect: "manual" });
    const { pathname, searchParams } = new URL(answer.headers.get("location"), service.url);
    return [answer.status, pathname, Object.fromEntries(searchParams)];
  };

  test("the extension checks a tab, saves it, edits it and deletes it", async () => {
    const { user, app } = await userWithApp(service, { "A note": ["slow food"] });
    expect((await app.get("/api/bookmarks/?limit=1")).results).toEqual([]);
    expect((await app.get("/api/user/profile/")).enable_sharing).toBe(false);
    expect((await app.get("/api/tags/?limit=5000")).results).toMatchObject([{ name: "slow-food" }]);
    const check = (address) => app.get(`/api/bookmarks/check/?url=${encodeURIComponent(address)}`);
    expect((await check("chrome://newtab/")).bookmark).toBeNull();
    expect(await check(url)).toEqual({
      bookmark: null,
      metadata: { url, title: null, description: null, preview_image: null },
      auto_tags: [],
    });

    const form = { url, title: "", description: "", notes: "", unread: false, shared: false };
    const save = (fields) =>
      app.send("POST", "/api/bookmarks/?disable_scraping", { ...form, ...fields }, 201);
    const { id } = await save({ tag_names: ["slow-food"] });
    expect((await stored(user))[1]).toEqual([url, ["slow food"]]);

    const tab = `${url}?utm_source=mail`;
    const { tag_names } = (await check(tab)).bookmark;
    await save({
      url: tab,
      title: "Rye",
      notes: "Try",
      tag_names: `${tag_names.join(" ")} new`.split(" "),
    });
    expect((await stored(user))[1]).toEqual([`Rye\n${url}\n---\nTry`, ["slow food", "new"]]);

    await app.send("DELETE", `/api/bookmarks/${id}/`, undefined, 204);
    expect((await check(url)).bookmark).toBeNull();
  });

  test("the extension's search opens the web page", async () => {
    expect(await targetOf("/bookmarks?q=rye%20%26%20!unread")).toEqual([
      302,
      "/",
      { q: "rye & #unread" },
    ]);
  });

  test("linkding-injector sends whole web searches", async () => {
    const { app } = await userWithApp(service, SAVED);
    expect(await app.titles({ q: "Sour RYE bréad", limit: 10 })).toEqual(["Rye bread"]);
    const others = ['"rye', "rye (bread", "rye and", "is:it rye", "!w rye", "#", "x ".repeat(2000)];
    for (const q of others) expect(await app.titles({ q, limit: 10 }), q).toEqual([]);
  });

  test("Linkdy sends multipart forms, with the tags as one text", async () => {
    const { user, app } = await userWithApp(service);
    const latin1 = "https://bread.example/caf%E9";
    const fields = {
      url: latin1,
      title: "Café",
      description: "a\nb",
      is_archived: false,
      unread: true,
      shared: false,
    };
    const { id } = await app.save(multipart({ ...fields, tag_names: "rye,to-do" }));
    expect(await stored(user)).toEqual([[`Café\n${latin1}\na\nb`, ["unread", "rye", "to-do"]]]);

    const found = await app.get(`/api/bookmarks/check?url=${encodeURIComponent(latin1)}`);
    expect(found.bookmark.id).toBe(id);
    await app.send("PUT", `/api/bookmarks/${id}/`, multipart({ ...fields, tag_names: "rye" }));
    await app.send("PATCH", `/api/bookmarks/${id}/`, multipart({ unread: false }));
    await app.send("POST", `/api/bookmarks/${id}/archive/`, undefined, 204);
    expect(await app.get("/api/bookmarks/archived/?q&limit=25&offset")).toMatchObject({
      results: [{ tag_names: ["rye"], unread: false, is_archived: true }],
    });
    await app.send("POST", `/api/bookmarks/${id}/unarchive/`, undefined, 204);
    expect((await stored(user))[0][1]).toEqual(["rye"]);

    const tag = await app.send("POST", "/api/tags/", multipart({ name: "RYE" }), 201);
    expect(await app.get(`/api/tags/${tag.id}/`)).toEqual({ ...tag, name: "rye" });
    expect(await app.get("/api/bookmarks/shared/")).toMatchObject({ count: 0, results: [] });
  });

  test("Pinkt and LinkLater get ids of 32 bits, and dates with six decimals", async () => {
    const { app } = await userWithApp(service, SAVED);
    const [bookmark] = (await app.get("/api/bookmarks/?offset=0&limit=1000")).results;
    const [tag] = (await app.get("/api/tags/?offset=0&limit=1000")).results;
    for (const { id } of [bookmark, tag]) expect([id > 0, id | 0]).toEqual([true, id]);
    for (const date of [bookmark.date_added, bookmark.date_modified, tag.date_added]) {
      expect(date).toMatch(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{6}Z$/);
    }
  });

  test("LinkThing and Raycast change one flag, and delete without the slash", async () => {
    const { user, app } = await userWithApp(service, SAVED);
    await app.send("PATCH", "/api/bookmarks/1/", { unread: false });
    expect(await stored(user)).toEqual([[MESSAGE, ["slow food"]]]);
    await app.send("DELETE", "/api/bookmarks/1", undefined, 204);
    expect(await stored(user)).toEqual([]);
  });

  test("aiolinkding gets a recent version", async () => {
    const { version, status } = await bodyOf(service.send("GET", "/health"));
    expect([version.localeCompare("1.22.0", "en", { numeric: true }), status]).toEqual([
      1,
      "healthy",
    ]);
  });

  test("aiolinkding gets JSON with every failure", async () => {
    const { app } = await userWithApp(service);
    const failures = [
      [401, await service.send("GET", "/api/tags/", { headers: { Authorization: "Token bad" } })],
      [404, await app.request("GET", "/api/bookmarks/7/")],
      [404, await app.request("GET", "/api/bundles/")],
      [400, await app.request("POST", "/api/bookmarks/", {})],
    ];
    for (const [code, answer] of failures) {
      expect(await bodyOf(answer, code)).toMatchObject({ detail: expect.any(String) });
      expect(answer.headers.get("content-type")).toMatch(/^application\/(\w+\+)?json/);
    }
  });

  test("Miniflux saves an entry, and wipes no note or tag of a saved one", async () => {
    const { user, app } = await userWithApp(service, SAVED);
    await app.save({ url, title: "Rye bread" });
    await app.save({ url, title: "Rye bread", tag_names: ["feed"] });
    await app.save({
      url: "https://feed.example/1",
      title: "One",
      tag_names: ["feed"],
      unread: true,
    });
    expect(await stored(user)).toEqual([
      [MESSAGE, ["slow food", "unread", "feed"]],
      ["One\nhttps://feed.example/1", ["unread", "feed"]],
    ]);
  });

  test("FreshRSS opens the editor", async () => {
    const given = { url: `${url}?a=1&b=2`, title: "Rye & wheat\r\nX: y" };
    expect(await targetOf(`/bookmarks/new?${new URLSearchParams(given)}&auto_close`)).toEqual([
      302,
      "/new",
      { ...given, auto_close: "true" },
    ]);
    expect(await targetOf("/bookmarks/new/?description=a&notes=b&tags=c+d")).toEqual([
      302,
      "/new",
      { text: "a\n\nb", tags: "c,d" },
    ]);
  });
});
