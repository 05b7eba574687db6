import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { personalToken } from "../../support/accounts.ts";
import { holdBack, openSocket } from "../../support/connection.ts";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, startService, useService } from "../../support/service.ts";
import { stored } from "../contents/support.ts";
import { multipart, userWithApp } from "./support.ts";

const url = "https://a.example/";
const FIRST = "/api/bookmarks/1/";

describe.each(BACKENDS)("saving through linkding's API on %s", (backend) => {
  const service = useService(backend);

  test("the four texts are one message, and the flags are tags", async () => {
    const { user, app } = await userWithApp(service);
    const fields = { url, title: "T", description: "d\ne", notes: "n\n---\no", tag_names: ["x"] };
    const flags = { unread: true, is_archived: true };
    const saved = await app.save({ ...fields, ...flags, shared: true, unknown: 1 });
    expect(saved).toEqual({
      ...{ id: 1, ...fields, ...flags, shared: false },
      ...{ date_added: expect.any(String), date_modified: saved.date_added },
      ...{ web_archive_snapshot_url: "", favicon_url: null, preview_image_url: null },
      ...{ website_title: null, website_description: null },
    });
    expect(await app.get(FIRST)).toEqual(saved);
    expect(await stored(user)).toEqual([
      [`T\n${url}\nd\ne\n---\nn\n---\no`, ["unread", "archived", "x"]],
    ]);
  });

  test("a link within a sentence has that sentence as its description", async () => {
    const { user, app } = await userWithApp(service, { [`See ${url} soon`]: [] });
    expect(await app.get(FIRST)).toMatchObject({ url, title: "", description: `See ${url} soon` });
    await app.send("PATCH", FIRST, { title: "T" });
    expect(await stored(user)).toEqual([[`T\n${url}\nSee ${url} soon`, []]]);
  });

  test("a content without a link can't be read, changed or deleted", async () => {
    const { user, app } = await userWithApp(service, { "A note": [] });
    for (const method of ["GET", "DELETE"]) {
      await expectProblem(app.request(method, FIRST), 404, "content_not_found");
    }
    await expectProblem(app.request("PUT", FIRST, { url }), 404, "content_not_found");
    expect(await stored(user)).toEqual([["A note", []]]);
  });

  test("a name stands for the content's own tag first, and then for the library's", async () => {
    const { user, app } = await userWithApp(service, {
      [url]: ["a, b", "old"],
      one: ["a b", "Slow food"],
      two: ["a b"],
    });
    await app.send("PATCH", FIRST, { tag_names: ["new-one", "slow-food", "A-B"] });
    expect((await stored(user))[0][1]).toEqual(["a, b", "new-one", "Slow food"]);
  });

  test("a POST goes to the newest of several with one link, and each can still be edited", async () => {
    const { user, app } = await userWithApp(service, {
      [`Old\n${url}`]: [],
      [`New\n${url}\nd`]: [],
    });
    expect((await app.save({ url: "http://www.a.example", notes: "n" })).id).toBe(2);
    await app.send("PUT", FIRST, { url: "https://a.example", title: "Older" });
    expect(await stored(user)).toEqual([
      ["Older\nhttps://a.example", []],
      [`New\n${url}\nd\n---\nn`, []],
    ]);
  });

  test("a POST clears a note, but not from an empty form that never saw the bookmark", async () => {
    const message = `T\n${url}\nd\n---\nn`;
    const { user, app } = await userWithApp(service, { [message]: ["a", "unread"] });
    const empty = { url, title: "", description: "", notes: "", tag_names: [], unread: false };
    await app.save({ ...empty, tag_names: ["b"] });
    expect(await stored(user)).toEqual([[message, ["a", "unread", "b"]]]);
    await app.save({ ...empty, title: "T" });
    expect(await stored(user)).toEqual([[`T\n${url}`, []]]);
  });

  test("changes that arrive together all hold", async () => {
    const { user, app } = await userWithApp(service, { [url]: ["unread"] });
    const changes = [{ unread: false }, { is_archived: true }, { title: "T" }, { notes: "n" }];
    await Promise.all(changes.map((change) => app.send("PATCH", FIRST, change)));
    expect(await stored(user)).toEqual([[`T\n${url}\n---\nn`, ["archived"]]]);
  });

  test("a delete goes to the trash, and a restore brings the same id back", async () => {
    const { user, app } = await userWithApp(service, { [url]: ["a"] });
    const before = await app.get(FIRST);
    await app.send("DELETE", FIRST, undefined, 204);
    await expectProblem(app.request("GET", FIRST), 404, "content_not_found");
    expect((await app.save({ url: "https://b.example/" })).id).toBe(2);
    await bodyOf(user.api.v1.trash.restore.$post({ json: { all: true } }));
    expect(await app.get(FIRST)).toEqual(before);
  });

  test("an ordinary form works too, with a field for each tag", async () => {
    const { user, app } = await userWithApp(service);
    await app.save(
      new URLSearchParams(`url=${url}&title=a+%C3%A9&tag_names[]=x&tag_names[]=y&unread=True`),
    );
    expect(await stored(user)).toEqual([[`a é\n${url}`, ["unread", "x", "y"]]]);
  });

  test.each([
    ["url", { url: "https://b.example" }],
    ["url", { url: "a.example" }],
    ["url", { url: "javascript:a\nb" }],
    ["title", { title: "a\0" }],
    ["unread", { unread: "perhaps" }],
    ["unread", { unread: { toString: 1 } }],
    ["tag_names", { tag_names: ["x".repeat(201)] }],
    ["tag_names", { tag_names: Array.from({ length: 501 }, (_, n) => `t${n}`) }],
    ["body", { notes: "x".repeat(100_000) }],
  ])("a bad %s is named, and nothing changes (%#)", async (path, change) => {
    const { user, app } = await userWithApp(service, { [url]: [], "https://b.example/": [] });
    const before = await stored(user);
    const { errors } = await expectProblem(
      app.request("PATCH", FIRST, change),
      400,
      "invalid_request",
    );
    expect(errors).toMatchObject([{ path }]);
    expect(await stored(user)).toEqual(before);
  });

  const part = '--b\r\nContent-Disposition: form-data; name="url"\r\n\r\nhttps://a.example/';

  test.each([
    ["is cut short", part],
    ["is not in UTF-8", Buffer.from(`${part}é\r\n--b--\r\n`, "latin1")],
  ])("a form that %s is refused", async (_, body) => {
    const user = await service.signUp();
    const headers = { "Content-Type": "multipart/form-data; boundary=b" };
    const answer = user.send("POST", "/api/bookmarks/", { headers, body });
    await expectProblem(answer, 400, "malformed_body");
    expect(await stored(user)).toEqual([]);
  });

  test("a form that is too large is refused", async () => {
    const { user, app } = await userWithApp(service);
    const large = multipart({ url, notes: "x".repeat(2 ** 20) });
    await expectProblem(app.request("POST", "/api/bookmarks/", large), 413, "body_too_large");
    expect(await stored(user)).toEqual([]);
  });

  test("JSON that is sent as a form is refused, and not passed over", async () => {
    const { user } = await userWithApp(service, { [url]: [] });
    const headers = { "Content-Type": "application/x-www-form-urlencoded" };
    const answer = user.send("PATCH", FIRST, { headers, json: { unread: true } });
    const { detail } = await expectProblem(answer, 415, "unsupported_media_type");
    expect(detail).toContain("application/json");
  });

  test("a token that is revoked while its request's body is held back saves nothing", async () => {
    const { user } = await userWithApp(service);
    const script = await personalToken(service, user, "write");
    const finish = await holdBack(service, script, "POST /api/bookmarks/", JSON.stringify({ url }));
    await bodyOf(user.send("DELETE", `/v1/me/tokens/${script.id}`), 204);
    expect(await finish()).toBe(401);
    expect(await stored(user)).toEqual([]);
  });
});

test("a multipart form that trickles in gets a 408, as JSON does", async () => {
  const api = { request_timeout_seconds: 0.5 };
  const service = await startService({ database: { kind: "memory" }, api });
  const { token } = await service.signUp();
  const socket = await openSocket(
    service,
    `POST /api/bookmarks/ HTTP/1.1\r\nHost: x\r\nAuthorization: Token ${token}\r\nConnection: close\r\n` +
      "Content-Type: multipart/form-data; boundary=b\r\nContent-Length: 50\r\n\r\n",
  );
  const dripping = setInterval(() => socket.write(" "), 100);
  socket.once("readable", () => clearInterval(dripping));
  expect(await text(socket)).toMatch(/^HTTP\/1.1 408 .+"request_timeout"/s);
});
