import { describe, expect, test } from "vitest";
import { migratedDatabase } from "../../support/database.ts";
import { startService } from "../../support/service.ts";
import { strictProvider } from "./strict-provider.ts";
import { enter, goThrough, newBrowser, withProviders } from "./support.ts";

const FAILED = "/?login_error=provider_failed";
const ADA = { sub: "1", preferred_username: "ada" };
const seconds = () => Math.floor(Date.now() / 1000);

const serve = (config, database = { kind: "memory" }) =>
  startService(withProviders({ company: config }, { database }));
const warningsOf = ({ logs }) =>
  logs.filter(({ msg }) => msg === "A provider failed").map(({ reason }) => reason);
const countOf = ({ requests }, path) => requests.filter((one) => one === path).length;

describe.each(["client_secret_basic", "client_secret_post"])("a client held to %s", (method) => {
  test.each(["config", "plainConfig"])("logs in with no setting, by %s", async (kind) => {
    const provider = await strictProvider({ method });
    const service = await serve(provider[kind]);
    const { id } = await enter(service, "company", ADA);
    provider.requests.length = 0;
    expect((await enter(service, "company", ADA)).id).toBe(id);
    expect(countOf(provider, "/token")).toBe(1);
  });

  test.each(["client_secret_basic", "client_secret_post"])(
    "tries only %s if told",
    async (auth_method) => {
      const provider = await strictProvider({ method });
      const service = await serve({ ...provider.config, auth_method });
      expect(await goThrough(service, "company", ADA)).toBe(auth_method === method ? "/" : FAILED);
      expect(countOf(provider, "/token")).toBe(1);
    },
  );
});

test("an issuer for many tenants keeps their people apart, and holds a token to its own", async () => {
  const provider = await strictProvider({ tenants: true });
  const service = await serve(provider.config);
  const { id } = await enter(service, "company", { ...ADA, tid: "one" });
  expect((await enter(service, "company", { ...ADA, tid: "one" })).id).toBe(id);
  expect((await enter(service, "company", { ...ADA, tid: "two" })).id).not.toBe(id);
  const iss = `${provider.url}/two/v2.0`;
  expect(await goThrough(service, "company", { ...ADA, tid: "one", iss })).toBe(FAILED);
  expect(await goThrough(service, "company", ADA)).toBe(FAILED);
});

describe("required claims", () => {
  const require = { hd: "example.org", groups: "staff", realm: { verified: true } };
  const met = { hd: "example.org", groups: ["all", "staff"], realm: { verified: "true" } };

  test.each([
    { hd: "example.org.evil" },
    { hd: undefined },
    { groups: ["staffers"] },
    { groups: "no staff" },
    { realm: { verified: false } },
  ])("are checked at every login, and %j fails", async (change) => {
    const service = await serve({ ...(await strictProvider()).config, require });
    expect(await goThrough(service, "company", { ...ADA, ...met })).toBe("/");
    expect(await goThrough(service, "company", { ...ADA, ...met, ...change })).toBe(
      "/?login_error=identity_not_allowed",
    );
    expect(service.logs.find(({ unmet }) => unmet).unmet).toHaveLength(1);
  });

  test("may be in the user info, which must then answer, about the same person", async () => {
    const provider = await strictProvider();
    const service = await serve({ ...provider.config, require });
    provider.userInfo = met;
    expect(await goThrough(service, "company", ADA)).toBe("/");
    provider.userInfo = { ...met, sub: "2" };
    expect(await goThrough(service, "company", ADA)).toBe(FAILED);
    provider.answers["/userinfo"] = [500, {}];
    expect(await goThrough(service, "company", ADA)).toBe(FAILED);
  });
});

test("a login does without the user info, and can take its name from a mail address", async () => {
  const provider = await strictProvider();
  provider.answers["/userinfo"] = [500, {}];
  const service = await serve(provider.config);
  const { username } = await enter(service, "company", { sub: "1", email: "ada@example.org" });
  expect([username, warningsOf(service)]).toEqual(["ada", ["User info: It answered 500"]]);
});

test("an id may be nested", async () => {
  const provider = await strictProvider();
  provider.userInfo = { ocs: { data: { id: "ada" } } };
  const fields = { id_field: "ocs.data.id", name_field: "ocs.data.id" };
  const service = await serve({ ...provider.plainConfig, ...fields });
  expect((await enter(service, "company", ADA)).username).toBe("ada");
});

test("the scope openid is added to the configured one", async () => {
  const service = await serve({ ...(await strictProvider()).config, scope: "email" });
  const asked = new URL(await newBrowser().start(service, "company")).searchParams;
  expect(asked.get("scope")).toBe("openid email");
});

test("the provider's clock may be ahead", async () => {
  const service = await serve((await strictProvider()).config);
  expect(await goThrough(service, "company", { ...ADA, nbf: seconds() + 45 })).toBe("/");
});

test("max_age_seconds is sent to the provider, and refuses an older login there", async () => {
  const service = await serve({ ...(await strictProvider()).config, max_age_seconds: 0 });
  const asked = new URL(await newBrowser().start(service, "company")).searchParams;
  expect(asked.get("max_age")).toBe("0");
  expect(await goThrough(service, "company", { ...ADA, auth_time: seconds() })).toBe("/");
  expect(await goThrough(service, "company", { ...ADA, auth_time: seconds() - 600 })).toBe(FAILED);
});

test("a provider that has moved keeps its people", async () => {
  const [before, after] = [await strictProvider(), await strictProvider()];
  const database = await migratedDatabase();
  const { id } = await enter(await serve(before.config, database), "company", ADA);
  const service = await serve({ ...after.config, moved_from: before.config.issuer }, database);
  expect((await enter(service, "company", ADA)).id).toBe(id);
});

test.each([
  [
    { "/token": [200, { error: "incorrect_client_credentials" }] },
    {},
    /^The token endpoint: .*200 incorrect_client/,
  ],
  [
    { "/token": [401, { error: "invalid_client", error_description: "Not s3cret-_ +/%" }] },
    {},
    /invalid_client Not …$/,
  ],
  [{ "/token": [503, "Busy"] }, {}, /^The token endpoint: It answered 503$/],
  [
    { "/authorize": { error: "invalid_scope", error_description: "No groups" } },
    {},
    /invalid_scope No groups$/,
  ],
  [{ "/authorize": { iss: "https://other.example" } }, {}, /^The redirect back: .*"iss"/],
  [{}, { aud: "other" }, /^The ID token: .*"aud"/],
  [{}, { nonce: "other" }, /^The ID token: .*"nonce"/],
  [{}, { iss: "https://other.example" }, /^The ID token: .*"iss"/],
])("the log names the step and the cause of %j %j", async (answers, claims, reason) => {
  const provider = Object.assign(await strictProvider(), { answers });
  const service = await serve(provider.config);
  expect(await goThrough(service, "company", { ...ADA, ...claims })).toBe(FAILED);
  expect(warningsOf(service)).toEqual([expect.stringMatching(reason)]);
});
