import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { backUp, restore, withConnection } from "#kit/postgres";
import { parseConfig } from "../../../src/config.ts";
import { project } from "../../../src/project.ts";
import { skipAhead } from "../../support/accounts.ts";
import { BACKENDS, freshDatabase } from "../../support/database.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { bodyOf, expectProblem, startService, useService } from "../../support/service.ts";
import { create, userWith } from "../contents/support.ts";
import { share, shown, statusOf, viewsOf } from "./support.ts";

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

  test("a share ends at its expiry, while its maker is disabled, and with its maker", async () => {
    const user = await service.signUp();
    const lasting = await share(user, "#a");
    const brief = await share(user, "#a", { expiresAt: new Date(Date.now() + 60_000) });
    expect(await statuses(brief)).toEqual([200, 200, 200]);
    skipAhead(61);
    expect(await statuses(brief)).toEqual([404, 404, 404]);
    const { users, shares } = service.dependencies;
    await users.update(user.id, { disabled: true });
    expect(await statuses(lasting)).toEqual([404, 404, 404]);
    await users.update(user.id, { disabled: false });
    expect(await statuses(lasting)).toEqual([200, 200, 200]);
    await users.remove(user.id);
    expect(await shares.list(user.id, { limit: 9 })).toEqual({ ok: true, value: [] });
  });

  test.each([
    [{ q: " " }, "invalid_request"],
    [{ q: "(a" }, "invalid_query"],
    [{ expiresAt: "2020-01-01T00:00:00Z" }, "invalid_request"],
  ])("%j is refused", async (fault, code) => {
    const json = { title: "List", q: "a", ...fault };
    await expectProblem((await service.signUp()).send("POST", "/v1/shares", { json }), 400, code);
  });
});

test("a backup keeps shares", async () => {
  const [source, target] = [await freshDatabase(), await freshDatabase()];
  const user = await userWith(await startService({ database: source }), { one: ["a"], two: [] });
  const made = await share(user, "#a");
  const path = join(scratchFolder(), "backup");
  await withConnection(source, (sql) => backUp(project, sql, path));
  await withConnection(target, (sql) => restore(project, sql, path));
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
