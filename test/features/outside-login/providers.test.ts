import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadSettings } from "#kit/runtime";
import { settings } from "../../../src/config.ts";
import { project } from "../../../src/project.ts";
import { restoredCopyOf } from "../../support/backup.ts";
import { migratedDatabase } from "../../support/database.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { bodyOf, startService } from "../../support/service.ts";
import { openIdProvider } from "./providers.ts";
import { approach, enter, goThrough, newBrowser, PUBLIC_URL, withProviders } from "./support.ts";

const FAILED = "/?login_error=provider_failed";

const company = async (slash?) => {
  const site = await openIdProvider(PUBLIC_URL, slash);
  onTestFinished(site.close);
  return site;
};
const serve = (config, more?) =>
  startService(withProviders({ company: config }, { database: { kind: "memory" }, ...more }));

test("a login finishes on another instance, survives a restore, and is its issuer's alone", async () => {
  const { config } = await company();
  const shared = { database: await migratedDatabase(), keyFile: join(scratchFolder(), ".jwk") };
  const [one, two] = [await serve(config, shared), await serve(config, shared)];
  const browser = await approach(one, "company", "ada");
  expect(await browser.finish(two)).toBe("/");
  const { id, username } = await browser.session(one);
  expect(username).toBe("ada");

  const database = await restoredCopyOf(one.database);
  const restored = await serve({ ...config, issuer: `${config.issuer}/` }, { database });
  expect((await enter(restored, "company", "ada")).id).toBe(id);

  const moved = await serve((await company()).config, shared);
  expect((await enter(moved, "company", "ada")).id).not.toBe(id);
});

test("an issuer's own trailing slash needn't be written", async () => {
  const service = await serve((await company("/")).config);
  expect(await goThrough(service, "company", "ada")).toBe("/");
});

test("/v1/auth lists each provider with its label", async () => {
  const service = await serve({ issuer: "http://127.0.0.1:1", client_id: "a", label: "Company" });
  const { providers } = await bodyOf(service.send("GET", "/v1/auth"));
  expect(providers).toEqual([{ id: "company", label: "Company" }]);
});

test("under an https public URL, both cookies are Secure", async () => {
  const service = await serve((await company()).config);
  const start = await newBrowser().visit(`${service.url}/v1/auth/company/start`);
  expect(start.headers.get("set-cookie")).toMatch(/^__Host-.*HttpOnly; Secure; SameSite=Lax/);
  const { visit, callback } = await approach(service, "company", "ada");
  const back = await visit(callback.replace(PUBLIC_URL, service.url));
  expect(back.headers.get("set-cookie")).toMatch(/refresh=.*Secure/);
});

test("a provider that names another issuer fails, and the log has both", async () => {
  const { config } = await company("/realm");
  const service = await serve(config);
  expect(await newBrowser().start(service, "company")).toBe(FAILED);
  expect(service.logs.find(({ reason }) => reason).reason).toContain(
    `"${config.issuer}", but calls itself "${config.issuer}/realm"`,
  );
});

test("a refusal at the provider redirects to the page with its code", async () => {
  const service = await serve((await company()).config);
  expect(await goThrough(service, "company", "")).toBe("/?login_error=provider_refused");
});

test("closed registration keeps a new person out", async () => {
  const service = await serve((await company()).config, { auth: { registration: "closed" } });
  expect(await goThrough(service, "company", "ada")).toBe("/?login_error=registration_closed");
});

test("a provider that was down works again without a restart", async () => {
  const site = await company();
  const { handle } = site;
  site.handle = (request) => request.destroy();
  const service = await serve(site.config);
  expect(await newBrowser().start(service, "company")).toBe(FAILED);
  site.handle = handle;
  expect(await goThrough(service, "company", "ada")).toBe("/");
});

test("a provider that doesn't answer times out", async () => {
  const site = await company();
  const service = await serve({ ...site.config, timeout_seconds: 2 });
  const browser = await approach(service, "company", "ada");
  site.handle = () => {};
  expect(await browser.finish()).toBe(FAILED);
});

const load = (toml, variables) => {
  const path = join(scratchFolder(), "config.toml");
  writeFileSync(path, toml);
  const named = Object.entries(variables).map(([name, value]) => [
    `${project.prefix}providers_${name}`.toUpperCase(),
    value,
  ]);
  return loadSettings(project, settings, path, Object.fromEntries(named));
};

test("variables add to a provider, or give a whole one", async () => {
  const issuer = "https://id.example";
  const { providers } = await load(`[providers.a]\nissuer = "${issuer}"\nclient_id = "a"`, {
    a_client_secret: "123",
    my_id_issuer: issuer,
    my_id_client_id: "7",
    my_id_signup: "false",
  });
  expect(providers).toEqual({
    a: { issuer, client_id: "a", client_secret: "123" },
    my_id: { issuer, client_id: "7", signup: false },
  });
});

test("faults are named by key, and show no secret", async () => {
  const toml =
    '[providers.a]\nissuer = "http://id.example"\n[providers.B]\n[providers.c]\nclient_id = "c"';
  const { message } = await load(toml, { a_secret: "hunter2" }).catch((error) => error);
  expect(message).toMatch(/providers.a.issuer: must be an https/);
  expect(message).toMatch(/providers.a.client_id: is required/);
  expect(message).toMatch(
    /providers.a.secret \(from \w+_A_SECRET\): is not a key; .* label, issuer/,
  );
  expect(message).toMatch(/providers.B: must be named/);
  expect(message).toMatch(/providers.c.token_url: is required/);
  expect(message).not.toContain("hunter2");
});

test("a provider needs api.public_url", async () => {
  await expect(serve({ issuer: "http://127.0.0.1", client_id: "a" }, { api: {} })).rejects.toThrow(
    "api.public_url: is required",
  );
});
