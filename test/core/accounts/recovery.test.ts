import { describe, expect, test } from "vitest";
import { ENDED_BY_RECOVERY } from "../../../src/domain/accounts/revocation.ts";
import { personalToken, signUpAdmin, works } from "../../support/accounts.ts";
import { BACKENDS, migratedDatabase, query } from "../../support/database.ts";
import { bodyOf, expectProblem, PASSWORD, useService } from "../../support/service.ts";

describe.each(BACKENDS)("recovering an account on %s", (backend) => {
  const service = useService(backend);

  const setUp = async () => {
    const [user, admin] = [await service.signUp(), await signUpAdmin(service)];
    const path = `/v1/admin/users/${user.id}`;
    return {
      user,
      issue: (options) => admin.send("POST", `${path}/reset-code`, options),
      // #region any
      access: async () => (await bodyOf(admin.send("GET", path))).access,
      // #endregion
    };
  };

  test("ends the password, logins and tokens before the code is used", async () => {
    // #region any
    const { user, issue, access } = await setUp();
    // #else const { user, issue } = await setUp();
    // #endregion
    const script = await personalToken(service, user, "read");
    expect([await works(user), await works(script)]).toEqual([true, true]);
    // #region any
    expect(await access()).toMatchObject({ password: true, logins: 1, personalTokens: 1 });
    // #endregion

    const { code } = await bodyOf(issue({ json: { everything: true } }), 201);
    expect([await works(user), await works(script)]).toEqual([false, false]);
    expect(Object.values(await access()).filter(Boolean)).toEqual([]); // #only any
    for (const password of [PASSWORD, ""]) {
      await bodyOf(
        service.send("POST", "/login", { json: { username: user.username, password } }),
        401,
      );
    }
    const json = { code, newPassword: "another password" };
    await bodyOf(service.send("POST", "/v1/password-reset", { json }), 204);
    await service.logIn(user.username, json.newPassword);
  });

  test.each([
    ["no body", () => ({})],
    ["no body in another type", () => ({ headers: { "Content-Type": "text/plain" } })],
    ["an empty body in chunks", () => ({ body: new Blob([]).stream() })],
    ["everything: false", () => ({ json: { everything: false } })],
  ])("a code asked for with %s ends nothing", async (_, options) => {
    const { user, issue } = await setUp();
    await bodyOf(issue(options()), 201);
    expect(await works(user)).toBe(true);
  });

  test("a malformed request for a recovery is refused, and not taken for an ordinary reset", async () => {
    const { issue } = await setUp();
    const asForm = { "Content-Type": "application/x-www-form-urlencoded" };
    await bodyOf(issue({ json: { everything: true }, headers: asForm }), 415);
    await expectProblem(issue({ json: { everything: "true" } }), 400, "invalid_request");
    await expectProblem(issue({ json: { evrything: true } }), 400, "invalid_request");
  });
});

// For each table that refers to a user: the kind of access that a recovery revokes in it, or `null`
// if it holds no way into the account. Tables of data refer to `owners`, so they aren't listed.
const DECIDED = {
  owners: null,
  logins: "logins",
  personal_tokens: "personalTokens",
  reset_codes: "resetCode",
  group_members: null, // #only groups
  group_invitations: "invitations", // #only groups
  mail_addresses: "mailAddress", // #only mail
  mail_codes: "mailCodes", // #only mail
  identities: "identities", // #only outside-login
  authenticators: "secondStep", // #only two-step
  pending_secrets: "secondStep", // #only two-step
  shares: "shares", // #only tagger
};

test("no table refers to a user without a decision on what a recovery does to it", async () => {
  const referring = await query(
    await migratedDatabase(),
    `select distinct conrelid::regclass::text as name from pg_constraint
    where confrelid in (to_regclass('users'), to_regclass('group_members'))`,
  );
  expect(referring.map(({ name }) => name).sort()).toEqual(Object.keys(DECIDED).sort());
  expect(ENDED_BY_RECOVERY).toEqual(expect.arrayContaining(Object.values(DECIDED).filter(Boolean)));
});
