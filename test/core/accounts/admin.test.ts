import { describe, expect, test } from "vitest";
import { personalToken, signUpAdmin, skipAhead, works } from "../../support/accounts.ts";
import { BACKENDS, databaseFor } from "../../support/database.ts";
import {
  bodyOf,
  expectProblem,
  PASSWORD,
  startService,
  useService,
} from "../../support/service.ts";
import { codeFor, update } from "./support.ts";

const remove = (admin, { id }) => admin.send("DELETE", `/v1/admin/users/${id}`);

describe.each(BACKENDS)("administration on %s", (backend) => {
  const service = useService(backend);

  const setUp = async () => {
    const user = await service.signUp();
    const script = await personalToken(service, user, "write");
    const working = () => Promise.all([user, script].map(works));
    expect(await working()).toEqual([true, true]);
    return { admin: await signUpAdmin(service), user, working };
  };
  const redeem = (code, newPassword = "a new password") =>
    service.api.v1["password-reset"].$post({ json: { code, newPassword } });

  test("disabling shuts a user out at once; enabling brings back tokens, but not logins", async () => {
    const { admin, user, working } = await setUp();
    await bodyOf(update(admin, user, { disabled: true }));
    expect(await working()).toEqual([false, false]);
    await expect(service.logIn(user.username)).rejects.toThrow("account_disabled");
    await bodyOf(update(admin, user, { disabled: false }));
    expect(await working()).toEqual([false, true]);
  });

  test("a change of role applies at once to logins that exist", async () => {
    const { admin, user } = await setUp();
    await bodyOf(update(admin, user, { role: "admin" }));
    await bodyOf(update(user, admin, { role: "user" }));
    await expectProblem(admin.send("GET", "/v1/admin/users"), 403, "forbidden");
  });

  test("deleting a user ends everything of theirs", async () => {
    const { admin, user, working } = await setUp();
    await bodyOf(remove(admin, user), 204);
    expect(await working()).toEqual([false, false]);
    await expectProblem(remove(admin, user), 404, "user_not_found");
  });

  test("a reset code works once, survives a bad new password, and ends everything", async () => {
    const { admin, user, working } = await setUp();
    const code = await codeFor(admin, user);
    await expectProblem(redeem(code, "short"), 400, "invalid_request");
    await bodyOf(redeem(code), 204);
    expect(await working()).toEqual([false, false]);
    await service.logIn(user.username, "a new password");
    await expectProblem(redeem(code), 400, "invalid_reset_code");
  });

  test("a reset code ends when the next one is issued", async () => {
    const { admin, user } = await setUp();
    const [first, second] = [await codeFor(admin, user), await codeFor(admin, user)];
    await expectProblem(redeem(first), 400, "invalid_reset_code");
    await bodyOf(redeem(second), 204);
  });

  test("a reset code expires after an hour", async () => {
    const { admin, user } = await setUp();
    const code = await codeFor(admin, user);
    skipAhead(3601);
    await expectProblem(redeem(code), 400, "invalid_reset_code");
  });

  test("the last admin can't be demoted, disabled or deleted", async () => {
    const admin = await signUpAdmin(await startService({ database: await databaseFor(backend) }));
    await expectProblem(update(admin, admin, { role: "user" }), 409, "last_admin");
    await expectProblem(update(admin, admin, { disabled: true }), 409, "last_admin");
    await expectProblem(remove(admin, admin), 409, "last_admin");
    await expectProblem(
      admin.api.v1.me.$delete({ json: { password: PASSWORD } }),
      409,
      "last_admin",
    );
  });

  test("an admin adds a user, and sees nothing of their password", async () => {
    const admin = await signUpAdmin(await startService({ database: await databaseFor(backend) }));
    const json = { username: "invited", password: PASSWORD };
    const invited = await bodyOf(admin.api.v1.admin.users.$post({ json }), 201);
    // #region tagger
    expect(Object.keys(invited)).toEqual(["id", "username", "role", "disabled", "createdAt"]);
    // #endregion
    expect(invited).toMatchObject({ username: "invited", role: "user", disabled: false });
    expect(JSON.stringify(invited)).not.toMatch(/password|\$2[aby]\$/i);
    expect((await bodyOf(admin.send("GET", "/v1/admin/users"))).items[1]).toEqual(invited);
  });
});
