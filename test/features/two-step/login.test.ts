import { beforeEach, describe, expect, test, vi } from "vitest";
import { personalToken, postForm, skipAhead, works } from "../../support/accounts.ts";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, expectProblem, PASSWORD, useService } from "../../support/service.ts";
import { codeOf, logInWith, stateOf, turnOn } from "./support.ts";

describe.each(BACKENDS)("logging in with a second step on %s", (backend) => {
  const service = useService(backend, { auth: { failures_per_address: 1000 } });
  const newUser = async () => turnOn(await service.signUp());
  const grant = ({ username }, more = {}) =>
    postForm(service, "/oauth/token", {
      grant_type: "password",
      username,
      password: PASSWORD,
      ...more,
    });
  const resetPassword = async ({ id }) => {
    const { code } = (await service.dependencies.accounts.issueResetCode(id)).value;
    const json = { code, newPassword: PASSWORD };
    await bodyOf(service.send("POST", "/v1/password-reset", { json }), 204);
  };
  beforeEach(() => skipAhead(0));

  test.each(["/login", "/v1/session"])("%s takes a code, once", async (path) => {
    const { username, secret } = await newUser();
    const logIn = (otp, password = PASSWORD) =>
      service.send("POST", path, { json: { username, password, otp } });
    for (const otp of [undefined, " "]) await expectProblem(logIn(otp), 401, "otp_required");
    await expectProblem(logIn(codeOf(secret)), 401, "wrong_otp");
    const next = codeOf(secret, 1);
    await expectProblem(logIn(next, "a wrong password"), 401, "wrong_credentials");
    await bodyOf(logIn(` ${next.slice(0, 3)} ${next.slice(3)}`));
    await expectProblem(logIn(next), 401, "wrong_otp");
  });

  test("/oauth/token takes a code", async () => {
    const user = await newUser();
    for (const more of [{}, { otp: "wrong" }]) {
      expect(await bodyOf(grant(user, more), 400)).toMatchObject({ error: "invalid_grant" });
    }
    await bodyOf(grant(user, { otp: codeOf(user.secret, 1) }));
  });

  test("a code uses up the earlier ones", async () => {
    const user = await newUser();
    skipAhead(90);
    await bodyOf(logInWith(service, user, codeOf(user.secret, 1)));
    await expectProblem(logInWith(service, user, codeOf(user.secret)), 401, "wrong_otp");
  });

  test("a recovery code works once, however it is typed, and for its user alone", async () => {
    const [user, other] = [await newUser(), await newUser()];
    const [code] = user.recoveryCodes;
    await expectProblem(logInWith(service, other, code), 401, "wrong_otp");
    await bodyOf(logInWith(service, user, code.toUpperCase().replaceAll("-", " ")));
    await expectProblem(logInWith(service, user, code), 401, "wrong_otp");
    expect(await stateOf(user)).toEqual({ enabled: true, recoveryCodesLeft: 9, isRescue: false });
  });

  test("a login that must check its password again keeps its code", async () => {
    const user = await newUser();
    const add = vi.spyOn(service.dependencies.logins, "add");
    add.mockResolvedValueOnce({ ok: true, value: false });
    await bodyOf(logInWith(service, user, user.recoveryCodes[0]));
    expect(add).toHaveBeenCalledTimes(2);
    add.mockRestore();
  });

  test("a reset leaves the step on, and wrong codes add up across it", async () => {
    const user = await newUser();
    for (let n = 0; n < 10; n += 1) {
      if (n === 5) await resetPassword(user);
      await expectProblem(logInWith(service, user), 401, "otp_required");
      await expectProblem(logInWith(service, user, "wrong"), 401, "wrong_otp");
    }
    const [code] = user.recoveryCodes;
    const refusal = await logInWith(service, user, code);
    await expectProblem(refusal, 429, "too_many_attempts");
    skipAhead(Number(refusal.headers.get("retry-after")) + 1);
    await bodyOf(logInWith(service, user, code));
  });

  test("logins, personal tokens and refresh keep working", async () => {
    const user = await service.signUp();
    const script = await personalToken(service, user, "read");
    const { refresh_token } = await bodyOf(grant(user));
    await turnOn(user);
    expect([await works(user), await works(script)]).toEqual([true, true]);
    await bodyOf(postForm(service, "/oauth/token", { grant_type: "refresh_token", refresh_token }));
  });
});
