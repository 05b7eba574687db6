import { describe, expect, test } from "vitest";
import { parseConfig } from "../../../src/config.ts";
import { skipAhead } from "../../support/accounts.ts";
import { restoredCopyOf } from "../../support/backup.ts";
import { BACKENDS, freshDatabase } from "../../support/database.ts";
import { bodyOf, expectProblem, startService, useService } from "../../support/service.ts";
import { create, userWith } from "../contents/support.ts";
import { change, share, sharesOf, shown, statusOf, viewsOf } from "./support.ts";

describe.each(BACKENDS)("shares on %s", (backend) => {
  const service = useService(backend);
  const statuses = (made) => Promise.all(viewsOf(made).map((path) => statusOf(service, path)));

  test("a share is live, shows its url once, and can be taken back", async () => {
    const user = await userWith(service, { one: ["a"], other: ["b"] });
    const made = await share(user, "#a");
    const { url, ...listed } = made;
    expect(url).toMatch(/^\/shared\/tgs_[\w-]{32}$/);
    await create(user, "two", ["a"]);
    expect(await shown(service, made)).toEqual(["two", "one"]);
    expect((await bodyOf(user.send("GET", "/v1/shares"))).items).toEqual([listed]);
    await bodyOf(user.send("DELETE", made.links.deleteShare.href), 204);
    expect(await statuses(made)).toEqual([404, 404, 404]);
  });

  test("a share ends at its expiry, until that is lifted", async () => {
    const user = await service.signUp();
    const made = await share(user, "#a", { expiresAt: new Date(Date.now() + 60_000) });
    expect(await statuses(made)).toEqual([200, 200, 200]);
    skipAhead(61);
    expect(await statuses(made)).toEqual([404, 404, 404]);
    expect(await sharesOf(user)).toMatchObject([{ state: "expired" }]);
    await bodyOf(change(user, made, { state: "active", expiresAt: null }));
    expect(await statuses(made)).toEqual([200, 200, 200]);
  });

  test("a share is suspended by disabling its maker, until it is resumed", async () => {
    const user = await service.signUp();
    const made = await share(user, "#a");
    for (const disabled of [true, false]) {
      await service.dependencies.users.update(user.id, { disabled });
      expect(await statuses(made)).toEqual([404, 404, 404]);
    }
    const again = await service.logIn(user.username);
    expect(await sharesOf(again)).toMatchObject([{ state: "suspended" }]);
    await bodyOf(change(again, made, { state: "active" }));
    expect(await statuses(made)).toEqual([200, 200, 200]);
  });

  test("a share goes with its library", async () => {
    const user = await service.signUp();
    await share(user, "#a");
    const { users, shares } = service.dependencies;
    await users.remove(user.id);
    expect(await shares.list(user.id, { limit: 9 })).toEqual({ ok: true, value: [] });
  });

  test("a change keeps the link and what it doesn't name", async () => {
    const user = await userWith(service, { one: ["a"], other: ["b"] });
    const { url, ...made } = await share(user, "#a", { expiresAt: "2999-01-01T00:00:00Z" });
    expect(made).toMatchObject({
      state: "active",
      maker: { id: user.id, username: user.username },
    });
    expect(await bodyOf(change(user, made, { q: "#b" }))).toEqual({ ...made, q: "#b" });
    expect(await shown(service, { url })).toEqual(["other"]);
    for (const json of [{}, { state: "suspended" }, { title: null }]) {
      await expectProblem(change(user, made, json), 400, "invalid_request");
    }
  });

  test("a change is parsed with the `q` or `loose` that it leaves as it is", async () => {
    const user = await userWith(service, { "smile :)": [], other: [] });
    const made = await share(user, "a", { loose: true });
    // Only a loose query takes curly quotes, without which the `)` is out of place.
    await bodyOf(change(user, made, { q: "“smile :)”" }));
    await expectProblem(change(user, made, { loose: false }), 400, "invalid_query");
    expect(await shown(service, made)).toEqual(["smile :)"]);
  });

  test.each([
    [{ q: " " }, "invalid_request"],
    [{ q: "(a" }, "invalid_query"],
    [{ expiresAt: "2020-01-01T00:00:00Z" }, "invalid_request"],
  ])("%j is refused", async (fault, code) => {
    const json = { title: "List", q: "a", ...fault };
    const user = await service.signUp();
    await expectProblem(user.send("POST", "/v1/shares", { json }), 400, code);
    await expectProblem(change(user, await share(user, "a"), fault), 400, code);
  });
});

test("a backup keeps shares", async () => {
  const source = await freshDatabase();
  const user = await userWith(await startService({ database: source }), { one: ["a"], two: [] });
  const made = await share(user, "#a");
  const target = await restoredCopyOf(source);
  expect(await shown(await startService({ database: target }), made)).toEqual(["one"]);
});

test("the url starts with public_url", async () => {
  const api = { public_url: "HTTPS://Example.com:443/tags/" };
  const service = await startService({ database: { kind: "memory" }, api });
  const { url } = await share(await service.signUp(), "#a");
  expect(url).toMatch(/^https:\/\/example\.com\/tags\/shared\/tgs_/);
});

test.each(["example.com", "ftp://a", "https://u:p@a", "https://a/?b", "https://a#b"])(
  "%s is no public_url",
  (public_url) => expect(() => parseConfig({ api: { public_url } })).toThrow("public_url"),
);
