import { randomUUID } from "node:crypto";
import { bodyOf, clientOf, expectProblem } from "../../support/service.ts";
import { logInWith, turnOff, turnOn } from "./support.ts";

export const steps = {
  /** Turning the second step on and off ends nothing, and a recovery code gives one login. */
  async useRecoveryCode({ service, model }, user) {
    if (user.disabled) return;
    const give = (secret) => model.give({ kind: "jwt", user, login: randomUUID(), secret });
    const token = await bodyOf(logInWith(service, user));
    give(token);
    const client = clientOf(service.url, token);
    const [first, second] = (await turnOn(client)).recoveryCodes;
    give(await bodyOf(logInWith(service, user, first)));
    await expectProblem(logInWith(service, user, first), 401, "wrong_otp");
    await bodyOf(turnOff(client, second), 204);
  },
};
