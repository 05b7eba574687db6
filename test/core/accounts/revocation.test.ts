import { describe, expect, test } from "vitest";
import { secondsFromNow } from "#kit/domain";
import { personalToken, postForm, signUpAdmin, skipAhead, works } from "../../support/accounts.ts";
import { holdBack } from "../../support/connection.ts";
import { BACKENDS } from "../../support/database.ts";
import {
  bodyOf,
  clientOf,
  expectProblem,
  PASSWORD,
  twoInstances,
  useService,
} from "../../support/service.ts";
import { codeFor, update } from "./support.ts";

describe.each(BACKENDS)("taking access back on %s", (backend) => {
  const service = useService(backend);
  const redeem = (code) =>
    service.send("POST", "/v1/password-reset", { json: { code, newPassword: "a new password" } });
  const token = (fields) => postForm(service, "/oauth/token", fields);
  const grant = ({ username }, more?) =>
    bodyOf(token({ grant_type: "password", username, password: PASSWORD, ...more }));

  test("an admin can't undo their demotion with a request that was held back", async () => {
    const [root, admin] = [await signUpAdmin(service), await signUpAdmin(service)];
    const finish = await holdBack(
      service,
      admin,
      `PATCH /v1/admin/users/${admin.id}`,
      '{"role":"admin"}',
    );
    await bodyOf(update(root, admin, { role: "user" }));
    expect(await finish()).toBe(403);
  });

  test("an admin can't undo their demotion with requests that race it", async () => {
    const [root, admin] = [await signUpAdmin(service), await signUpAdmin(service)];
    const promotions = () => [1, 2, 3, 4, 5].map(() => update(admin, admin, { role: "admin" }));
    await Promise.all([
      ...promotions(),
      bodyOf(update(root, admin, { role: "user" })),
      ...promotions(),
    ]);
    expect(await bodyOf(admin.send("GET", "/v1/me"))).toMatchObject({ role: "user" });
  });

  test("a request held back over a reset makes no token", async () => {
    const user = await service.signUp();
    const finish = await holdBack(
      service,
      user,
      "POST /v1/me/tokens",
      '{"name":"n","scope":"write"}',
    );
    await bodyOf(redeem(await codeFor(await signUpAdmin(service), user)), 204);
    expect(await finish()).toBe(401);
  });

  test("a token revoked while its user is disabled doesn't come back", async () => {
    const [admin, user] = [await signUpAdmin(service), await service.signUp()];
    const script = await personalToken(service, user, "read");
    await bodyOf(update(admin, user, { disabled: true }));
    await bodyOf(postForm(service, "/oauth/revoke", { token: script.token }));
    await bodyOf(update(admin, user, { disabled: false }));
    expect(await works(script)).toBe(false);
  });

  test.each([
    ["its issuer is demoted", (root, admin) => update(root, admin, { role: "user" })],
    ["its issuer is disabled", (root, admin) => update(root, admin, { disabled: true })],
    ["its issuer is deleted", (root, { id }) => root.send("DELETE", `/v1/admin/users/${id}`)],
    ["its issuer is reset", async (root, admin) => redeem(await codeFor(root, admin))],
    ["its user is disabled", (root, _, user) => update(root, user, { disabled: true })],
  ])("a reset code ends for good when %s", async (_, takeBack) => {
    const [root, admin] = [await signUpAdmin(service), await signUpAdmin(service)];
    const user = await service.signUp();
    const code = await codeFor(admin, user);
    expect((await takeBack(root, admin, user)).ok).toBe(true);
    for (const one of [admin, user]) await update(root, one, { role: "admin", disabled: false });
    await expectProblem(redeem(code), 400, "invalid_reset_code");
  });

  test.each([
    ["revoking", (token) => bodyOf(postForm(service, "/oauth/revoke", { token }))],
    [
      "logging out",
      (token) => bodyOf(clientOf(service.url, token).send("POST", "/v1/logout"), 204),
    ],
  ])("%s with an expired access token ends its login", async (_, end) => {
    const { access_token, refresh_token } = await grant(await service.signUp());
    skipAhead(901);
    await end(access_token);
    await bodyOf(token({ grant_type: "refresh_token", refresh_token }), 400);
  });

  test("a grant says that its scope is more than was asked for", async () => {
    expect((await grant(await service.signUp(), { scope: "read" })).scope).toBe(
      "read write account",
    );
  });

  test("a reset lifts the limit on wrong passwords", async () => {
    const user = await service.signUp();
    for (let n = 0; n < 10; n += 1) {
      await expect(service.logIn(user.username, "wrong")).rejects.toThrow("wrong_credentials");
    }
    await expect(service.logIn(user.username)).rejects.toThrow("too_many_attempts");
    await bodyOf(redeem(await codeFor(await signUpAdmin(service), user)), 204);
    await service.logIn(user.username, "a new password");
  });

  test("a refused, expired token counts as unused", async () => {
    const user = await service.signUp();
    const script = await personalToken(service, user, "read", { expiresAt: secondsFromNow(9) });
    skipAhead(10);
    expect(await works(script)).toBe(false);
    expect((await bodyOf(user.send("GET", "/v1/me/tokens"))).items).toMatchObject([
      { lastUsedAt: null },
    ]);
  });
});

test("an instance that still remembers a token changes no account with it", async () => {
  const [one, other] = await twoInstances();
  const [root, admin] = [await signUpAdmin(one), await signUpAdmin(one)];
  const elsewhere = clientOf(other.url, admin.token);
  expect(await works(elsewhere)).toBe(true);
  await bodyOf(update(root, admin, { disabled: true }));
  const answers = await Promise.all([
    update(elsewhere, admin, { disabled: false }),
    elsewhere.send("POST", `/v1/admin/users/${root.id}/reset-code`),
    elsewhere.send("DELETE", `/v1/admin/users/${root.id}`),
    elsewhere.send("POST", "/v1/admin/users", { json: { username: "n", password: PASSWORD } }),
    elsewhere.send("POST", "/v1/me/tokens", { json: { name: "n", scope: "write" } }),
    elsewhere.send("POST", "/v1/me/password", {
      json: { currentPassword: PASSWORD, newPassword: PASSWORD },
    }),
    elsewhere.send("DELETE", "/v1/me", { json: { password: PASSWORD } }),
  ]);
  expect(answers.map(({ status }) => status)).toEqual(Array(7).fill(401));
});
