import { describe, expect, test } from "vitest";
import { BACKENDS } from "../../../support/database.ts";
import { bodyOf, expectProblem, PASSWORD, useService } from "../../../support/service.ts";
import { ask, logInBy, mail, mailsOf, resetBy, withAddress } from "../../mail/support.ts";
import { codeOf, logInWith, stateOf, turnOff, turnOn } from "../support.ts";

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

  test("changing or removing the address takes a code", async () => {
    const user = await turnOn(await withAddress(service));
    for (const [method, fields, status] of [
      ["PUT", { email: "new@example.org", password: PASSWORD }, 202],
      ["DELETE", {}, 204],
    ]) {
      const send = (otp?) => user.send(method, "/v1/me/email", { json: { ...fields, otp } });
      await expectProblem(send(), 403, "otp_required");
      await expectProblem(send("wrong"), 403, "wrong_otp");
      await bodyOf(send(user.recoveryCodes.pop()), status);
    }
    await expectProblem(user.send("DELETE", "/v1/me/email"), 403, "otp_required");
  });

  test("the address is told when the second step goes on and off", async () => {
    const user = await withAddress(service);
    const mails = await mailsOf(service, async () => {
      await bodyOf(turnOff(user, (await turnOn(user)).recoveryCodes[0]), 204);
    });
    expect(mails.map(({ subject }) => subject).join()).toMatch(/was set up.+was turned off/);
  });

  test("a reset by mail leaves the second step on", async () => {
    const user = await turnOn(await withAddress(service));
    await bodyOf(resetBy(service, await ask(service, user, "reset")), 204);
    await expectProblem(logInWith(service, user), 401, "otp_required");
  });
});
