import { randomInt } from "node:crypto";
import { afterAll, describe, expect, test, vi } from "vitest";
import { signUpAdmin, skipAhead, works } from "../../support/accounts.ts";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, PASSWORD, useService } from "../../support/service.ts";
import { plainProvider } from "./providers.ts";
import { approach, enter, goThrough, newBrowser, withProviders } from "./support.ts";

const hub = await plainProvider();
afterAll(hub.close);

const someone = (login = "someone") => ({ id: randomInt(2 ** 40), login });
const identitiesOf = async (user) => (await bodyOf(user.send("GET", "/v1/me/identities"))).items;
const unlink = (user, { id }) => user.send("DELETE", `/v1/me/identities/${id}`);
const ENDED = "/?login_error=flow_ended";

describe.each(BACKENDS)("outside login on %s", (backend) => {
  const service = useService(
    backend,
    withProviders({ hub: hub.config, shut: { ...hub.config, signup: false } }),
  );

  test("a login that is under way doesn't outlast a recovery", async () => {
    const who = someone();
    const user = await enter(service, "hub", who);
    const { logins, accounts, users } = service.dependencies;
    const { add } = logins;
    vi.spyOn(logins, "add").mockImplementationOnce(async (...args) => {
      await accounts.recover(user.id);
      return add(...args);
    });
    expect(await goThrough(service, "hub", who)).toBe("/?login_error=wrong_credentials");
    expect((await users.summarizeAccess(user.id)).value.logins).toBe(0);
  });

  test("a person is known by their subject, and never gets the account that has their name", async () => {
    const [local, who] = [await service.signUp("ada"), someone("ADA")];
    const user = await enter(service, "hub", who);
    expect(user.id).not.toBe(local.id);
    expect(user.username).toMatch(/^ADA-\d{6}$/);
    expect((await enter(service, "hub", { ...who, login: "other" })).id).toBe(user.id);
    expect(await identitiesOf(user)).toMatchObject([{ provider: "hub", subject: `${who.id}` }]);
    const json = { username: user.username, password: "" };
    expect((await service.send("POST", "/login", { json })).status).toBe(401);
  });

  test.each([
    [" ", /^user(-\d+)?$/],
    ["\u200b", /^user(-\d+)?$/],
    ["a\0b\ud800\n c", /^ab c$/],
    ["x".repeat(300), /^x{100}$/],
  ])("an unusable name from the provider is tidied or replaced (%#)", async (login, name) => {
    expect((await enter(service, "hub", someone(login))).username).toMatch(name);
  });

  test.each([undefined, "", 2 ** 53, {}])("the id %j fails the login", async (id) => {
    expect(await goThrough(service, "hub", { id })).toBe("/?login_error=provider_failed");
  });

  test("first logins at once make one account", async () => {
    const who = someone("twin");
    const browsers = await Promise.all([1, 2, 3].map(() => approach(service, "hub", who)));
    await Promise.all(browsers.map(({ finish }) => finish()));
    const users = await Promise.all(browsers.map(({ session }) => session(service)));
    expect(users.map(({ username }) => username)).toEqual(["twin", "twin", "twin"]);
  });

  test("a flow finishes only in the browser that began it, and a stray callback doesn't spend it", async () => {
    const flow = await approach(service, "hub", someone());
    const other = await approach(service, "hub", someone());
    expect(await newBrowser().comeBack(service, flow.callback)).toBe(ENDED);
    expect(await flow.comeBack(service, other.callback)).toBe(ENDED);
    expect(await flow.finish()).toBe("/");
  });

  test("a flow finishes once, also in a race", async () => {
    const flow = await approach(service, "hub", someone());
    expect((await Promise.all([flow.finish(), flow.finish()])).sort()).toEqual(["/", ENDED]);
  });

  test("a flow doesn't finish at another provider's callback", async () => {
    const flow = await approach(service, "hub", someone());
    expect(await flow.comeBack(service, flow.callback.replace("/hub/", "/shut/"))).toBe(ENDED);
  });

  test("a flow expires after ten minutes", async () => {
    const flow = await approach(service, "hub", someone());
    skipAhead(601);
    expect(await flow.finish()).toBe(ENDED);
  });

  test("a disabled account stays out", async () => {
    const [who, admin] = [someone(), await signUpAdmin(service)];
    const user = await enter(service, "hub", who);
    await bodyOf(admin.send("PATCH", `/v1/admin/users/${user.id}`, { json: { disabled: true } }));
    expect(await works(user)).toBe(false);
    expect(await goThrough(service, "hub", who)).toBe("/?login_error=account_disabled");
  });

  test("a linked identity logs in until it is unlinked, also where nobody may sign up", async () => {
    const [user, other, who] = [await service.signUp(), await service.signUp(), someone()];
    const json = { provider: "shut", password: "wrong" };
    await expectProblem(user.send("POST", "/v1/me/identities", { json }), 403, "wrong_password");
    expect(await goThrough(service, "shut", who, user, PASSWORD)).toBe("/?view=account");
    expect(await goThrough(service, "shut", who, other, PASSWORD)).toMatch(/=identity_taken$/);
    expect((await enter(service, "shut", who)).id).toBe(user.id);
    const [identity] = await identitiesOf(user);
    await expectProblem(unlink(other, identity), 404, "identity_not_found");
    await bodyOf(unlink(user, identity), 204);
    expect(await goThrough(service, "shut", who)).toBe("/?login_error=registration_closed");
  });

  test("linking fails once its login has ended", async () => {
    const user = await service.signUp();
    const flow = await approach(service, "hub", someone(), user, PASSWORD);
    const owner = await service.logIn(user.username);
    const json = { currentPassword: PASSWORD, newPassword: "another horse" };
    await bodyOf(owner.send("POST", "/v1/me/password", { json }), 204);
    expect(await flow.finish()).toMatch(/=invalid_token$/);
    expect(await identitiesOf(owner)).toEqual([]);
  });

  test("the last way in stays, also in a race", async () => {
    const user = await enter(service, "hub", someone());
    await goThrough(service, "hub", someone(), user);
    const answers = await Promise.all((await identitiesOf(user)).map((one) => unlink(user, one)));
    expect(answers.map(({ status }) => status).sort()).toEqual([204, 409]);
  });

  test("without a password, setting one takes a recent login", async () => {
    const who = someone();
    const old = await enter(service, "hub", who);
    const json = { newPassword: PASSWORD };
    skipAhead(301);
    await expectProblem(old.send("POST", "/v1/me/password", { json }), 403, "recent_login_needed");
    await expectProblem(old.send("DELETE", "/v1/me", { json: {} }), 403, "recent_login_needed");
    const user = await enter(service, "hub", who);
    await bodyOf(user.send("POST", "/v1/me/password", { json }), 204);
    expect(await works(old)).toBe(false);
    expect(await works(await service.logIn(user.username))).toBe(true);
    await expectProblem(user.send("DELETE", "/v1/me", { json: {} }), 400, "invalid_request");
  });

  test("an account without a password deletes itself, and frees its identity", async () => {
    const who = someone();
    const user = await enter(service, "hub", who);
    await bodyOf(user.send("DELETE", "/v1/me", { json: {} }), 204);
    expect(await works(user)).toBe(false);
    expect((await enter(service, "hub", who)).id).not.toBe(user.id);
  });
});
