import { describe, expect, test } from "vitest";
import { secondsFromNow } from "#kit/domain";
import { personalToken, postForm, signUpAdmin, skipAhead, works } from "../../support/accounts.ts";
import { BACKENDS, migratedDatabase, query } from "../../support/database.ts";
import {
  bodyOf,
  expectProblem,
  PASSWORD,
  startService,
  useService,
} from "../../support/service.ts";

describe.each(BACKENDS)("one's own account on %s", (backend) => {
  const service = useService(backend);

  const withThreeTokens = async () => {
    const user = await service.signUp();
    const clients = [
      user,
      await service.logIn(user.username),
      await personalToken(service, user, "read"),
    ];
    const working = () => Promise.all(clients.map(works));
    expect(await working()).toEqual([true, true, true]);
    return { user, working };
  };

  test("logging out ends that login at once, and no other", async () => {
    const { user, working } = await withThreeTokens();
    await bodyOf(user.api.v1.logout.$post({}), 204);
    expect(await working()).toEqual([false, true, true]);
  });

  test("logins are listed in pages, and can be ended", async () => {
    const { user, working } = await withThreeTokens();
    const list = (query) => bodyOf(user.api.v1.me.logins.$get({ query }));
    const first = await list({ limit: "1" });
    const { items } = await list({ cursor: first.nextCursor });
    expect([...first.items, ...items]).toMatchObject([
      { current: true, address: "127.0.0.1" },
      { current: false },
    ]);
    await bodyOf(user.send("DELETE", `/v1/me/logins/${items[0].id}`), 204);
    expect(await working()).toEqual([true, false, true]);
  });

  test("changing the password takes the current one, and ends the other logins", async () => {
    const { user, working } = await withThreeTokens();
    const change = (currentPassword) =>
      user.api.v1.me.password.$post({ json: { currentPassword, newPassword: "a new password" } });
    await expectProblem(change("wrong"), 403, "wrong_password");
    await bodyOf(change(PASSWORD), 204);
    expect(await working()).toEqual([true, false, true]);
    await service.logIn(user.username, "a new password");
    await expect(service.logIn(user.username)).rejects.toThrow("wrong_credentials");
  });

  test("deleting it takes the password, ends everything, and frees the name", async () => {
    const { user, working } = await withThreeTokens();
    const remove = (password) => user.api.v1.me.$delete({ json: { password } });
    await expectProblem(remove("wrong"), 403, "wrong_password");
    await bodyOf(remove(PASSWORD), 204);
    expect(await working()).toEqual([false, false, false]);
    await service.signUp(user.username);
  });

  test("a personal token shows its last use but never its secret, and can be taken back", async () => {
    const user = await service.signUp();
    const script = await personalToken(service, user, "write");
    const list = async () => (await bodyOf(user.api.v1.me.tokens.$get({ query: {} }))).items;
    expect(await list()).toMatchObject([{ lastUsedAt: null, expiresAt: null, scope: "write" }]);
    expect(await works(script)).toBe(true);
    expect(await list()).toMatchObject([{ lastUsedAt: expect.any(String) }]);
    expect(JSON.stringify(await list())).not.toContain(script.token);
    await bodyOf(user.send("DELETE", `/v1/me/tokens/${script.id}`), 204);
    expect(await works(script)).toBe(false);
  });

  const expiringIn = async (seconds) =>
    personalToken(service, await service.signUp(), "read", { expiresAt: secondsFromNow(seconds) });

  test("a personal token can't be made with an expiry in the past", async () => {
    await expect(expiringIn(-1)).rejects.toThrow("must be in the future");
  });

  test("a personal token expires on time", async () => {
    const script = await expiringIn(60);
    expect(await works(script)).toBe(true);
    skipAhead(61);
    await expectProblem(script.send("GET", "/v1/me"), 401, "expired_token");
  });
});

test("neither the database nor the log holds a password, token or code", async () => {
  const service = await startService({ database: await migratedDatabase() });
  const admin = await signUpAdmin(service);
  const token = (fields) => bodyOf(postForm(service, "/oauth/token", fields));
  const first = await token({
    grant_type: "password",
    username: admin.username,
    password: PASSWORD,
  });
  const second = await token({ grant_type: "refresh_token", refresh_token: first.refresh_token });
  const script = await personalToken(service, admin, "read");
  const { code } = await bodyOf(admin.send("POST", `/v1/admin/users/${admin.id}/reset-code`), 201);

  const dump = await query(
    service.database,
    "select schema_to_xml('public', true, false, '')::text",
  );
  const kept = JSON.stringify([dump, service.logs]);
  expect(kept).toContain(admin.username);
  for (const secret of [PASSWORD, first.refresh_token, second.refresh_token, script.token, code]) {
    for (const part of secret.split(".")) expect(kept).not.toContain(part.slice(4));
  }
});
