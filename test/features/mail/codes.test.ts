import { describe, expect, test } from "vitest";
import { signUpAdmin, skipAhead, works } from "../../support/accounts.ts";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, clientOf, expectProblem, PASSWORD, useService } from "../../support/service.ts";
import {
  ask,
  confirm,
  logInBy,
  mail,
  propose,
  putAddress,
  resetBy,
  withAddress,
} from "./support.ts";

describe.each(BACKENDS)("mailed codes on %s", (backend) => {
  const service = useService(backend, { mail, auth: { failures_per_account: 1000 } });
  const addresses = (user) => bodyOf(user.send("GET", "/v1/me/email"));

  test("an address counts once its own user confirms it", async () => {
    const [user, other] = [await service.signUp(), await service.signUp()];
    await expectProblem(putAddress(user, "ada@example.org", "wrong"), 403, "wrong_password");
    const code = await propose(service, user);
    expect(await addresses(user)).toEqual({ email: null, pending: "ada@example.org" });
    expect(await ask(service, user, "login")).toBeUndefined();
    await expectProblem(confirm(other, code), 400, "invalid_mail_code");
    await bodyOf(logInBy(service, user, code), 401);
    await bodyOf(confirm(user, code), 204);
    await bodyOf(confirm(user, code), 400);
    await propose(service, user, "new@example.org");
    expect(await addresses(user)).toEqual({ email: "ada@example.org", pending: "new@example.org" });
  });

  test("a login code works once, however it is typed", async () => {
    const user = await withAddress(service);
    const code = await ask(service, user, "login");
    const typed = ` ${code.toLowerCase().replaceAll("-", " ")} `;
    const answers = await Promise.all([1, 2, 3].map(() => logInBy(service, user, typed)));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 401, 401]);
    const answer = answers.find(({ ok }) => ok);
    expect(answer.headers.get("set-cookie")).toContain("HttpOnly");
    expect(await works(clientOf(service.url, (await answer.json()).accessToken))).toBe(true);
  });

  test.each([
    [4, 200],
    [5, 401],
  ])("after %i wrong tries at once, the right code gets %i", async (length, status) => {
    const user = await withAddress(service);
    const code = await ask(service, user, "login");
    await Promise.all(Array.from({ length }, () => bodyOf(logInBy(service, user, "0"), 401)));
    await bodyOf(logInBy(service, user, code), status);
  });

  test("a reset code works once, and ends logins and a pending address", async () => {
    const user = await withAddress(service);
    const pending = await propose(service, user, "thief@example.org");
    const code = await ask(service, user, "reset");
    expect(code).toMatch(/^tgm_/);
    const answers = await Promise.all([1, 2].map(() => resetBy(service, code, "a new password")));
    expect(answers.map(({ status }) => status).sort()).toEqual([204, 400]);
    expect(await works(user)).toBe(false);
    await bodyOf(confirm(await service.logIn(user.username, "a new password"), pending), 400);
  });

  test("asking for a code leaves an admin's code standing", async () => {
    const [user, admin] = [await withAddress(service), await signUpAdmin(service)];
    const issued = await admin.send("POST", `/v1/admin/users/${user.id}/reset-code`);
    await ask(service, user, "reset");
    await bodyOf(resetBy(service, (await issued.json()).code), 204);
  });

  test.each(
    Object.entries({
      "15 minutes": () => skipAhead(901),
      "a new address": async (user) =>
        bodyOf(confirm(user, await propose(service, user, "b@example.org")), 204),
      "removing the address": (user) => bodyOf(user.send("DELETE", "/v1/me/email"), 204),
      "a new password": (user) => {
        const json = { currentPassword: PASSWORD, newPassword: PASSWORD };
        return bodyOf(user.send("POST", "/v1/me/password", { json }), 204);
      },
      "being disabled for a while": async ({ id }) => {
        const admin = await signUpAdmin(service);
        for (const disabled of [true, false])
          await bodyOf(admin.send("PATCH", `/v1/admin/users/${id}`, { json: { disabled } }));
      },
    }),
  )("codes end with %s", async (_, happen) => {
    const user = await withAddress(service);
    const [login, reset] = [await ask(service, user, "login"), await ask(service, user, "reset")];
    await happen(user);
    await expectProblem(logInBy(service, user, login), 401, "wrong_credentials");
    await expectProblem(resetBy(service, reset), 400, "invalid_reset_code");
  });

  test("a sixth mail is not sent, with the same answer, and the fifth's code stands", async () => {
    const user = await withAddress(service);
    const codes = [];
    for (let n = 0; n < 5; n++) codes.push(await ask(service, user, "login"));
    expect(codes.map(Boolean)).toEqual([true, true, true, true, false]);
    await bodyOf(logInBy(service, user, codes[3]));
  });

  test("an unknown username gets the same answer, and no mail", async () => {
    expect(await ask(service, { username: "nobody" }, "login")).toBeUndefined();
  });
});
