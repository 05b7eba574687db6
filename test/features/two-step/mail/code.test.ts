import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../../support/database.ts";
import { bodyOf, expectProblem, useService } from "../../../support/service.ts";
import { ask, logInBy, mail, resetBy, withAddress } from "../../mail/support.ts";
import { codeOf, logInWith, stateOf, turnOn } from "../support.ts";

describe.each(BACKENDS)("mailed codes with a second step on %s", (backend) => {
  const service = useService(backend, { mail });

  test("a login code is spent only once the second step has passed", async () => {
    const user = await turnOn(await withAddress(service));
    const code = await ask(service, user, "login");
    await expectProblem(logInBy(service, user, code), 401, "otp_required");
    await expectProblem(logInBy(service, user, code, "wrong"), 401, "wrong_otp");
    await bodyOf(logInBy(service, user, code, codeOf(user.secret, 1)));
    await bodyOf(logInBy(service, user, code, user.recoveryCodes[0]), 401);
    expect((await stateOf(user)).recoveryCodesLeft).toBe(10);
  });

  test("a reset by mail leaves the second step on", async () => {
    const user = await turnOn(await withAddress(service));
    await bodyOf(resetBy(service, await ask(service, user, "reset")), 204);
    await expectProblem(logInWith(service, user), 401, "otp_required");
  });
});
