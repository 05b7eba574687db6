import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../support/database.ts";
import { bodyOf, clientOf, expectProblem, PASSWORD, useService } from "../../support/service.ts";
import { begin, codeOf, confirm, logInWith, stateOf, turnOff, turnOn } from "./support.ts";

const deleteMe = (user, otp?) =>
  user.send("DELETE", "/v1/me", { json: { password: PASSWORD, otp } });

describe.each(BACKENDS)("with the second step on, on %s", (backend) => {
  const service = useService(backend);

  test("deleting the account takes a code", async () => {
    const user = await turnOn(await service.signUp());
    await expectProblem(deleteMe(user), 403, "otp_required");
    await expectProblem(deleteMe(user, "wrong"), 403, "wrong_otp");
    await bodyOf(deleteMe(user, user.recoveryCodes[0]), 204);
  });

  /** Logs in with each recovery code, and gives the last two logins. */
  const useUpCodes = async () => {
    const user = await turnOn(await service.signUp());
    const logins = [];
    for (const code of user.recoveryCodes) {
      logins.push(clientOf(service.url, await bodyOf(logInWith(service, user, code))));
    }
    return { user, earlier: logins.at(-2), last: logins.at(-1) };
  };

  test("only the login that used the last recovery code may replace the secret without one", async () => {
    const { earlier, last } = await useUpCodes();
    expect(await stateOf(last)).toEqual({ enabled: true, recoveryCodesLeft: 0, isRescue: true });
    await expectProblem(begin(earlier), 403, "otp_required");
    await expectProblem(deleteMe(last), 403, "otp_required");
    await expectProblem(begin(last, { password: "wrong" }), 403, "wrong_password");
    // A secret that is never confirmed doesn't stop the login from asking for another.
    await bodyOf(begin(last));
    await bodyOf(confirm(last, codeOf((await bodyOf(begin(last))).secret)));
    await expectProblem(turnOff(last), 403, "otp_required");
  });

  test("that login needs a code again once the app turns out not to be lost", async () => {
    const { user, last } = await useUpCodes();
    await bodyOf(logInWith(service, user, codeOf(user.secret, 1)));
    await expectProblem(turnOff(last), 403, "otp_required");
  });
});
