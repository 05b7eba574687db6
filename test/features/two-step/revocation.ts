import { randomUUID } from "node:crypto";
import { withLogin } from "../../core/accounts/revocation-steps.ts";
import { bodyOf, clientOf, expectProblem } from "../../support/service.ts";
import { logInWith, turnOff, turnOn } from "./support.ts";

const kind = "second step";

export const kinds = [kind];
export const summary = (model, user) => ({ secondStep: model.standing(user, kind).length > 0 });

/** An operator turns the step off for whoever has no code left. */
export const afterStep = async ({ service, model, users }) => {
  for (const active of users.flatMap((user) => model.standing(user, kind))) {
    if (active.codes.length > 0) continue;
    await service.dependencies.authenticators.remove(active.user.id);
    model.revoke(active);
  }
};

export const steps = {
  /** Turning the second step on or off ends nothing, and a recovery code gives one login. */
  async switchSecondStep(world) {
    const same = withLogin(world);
    if (!same) return;
    const { service, model, user, credential } = same;
    const client = clientOf(service.url, credential.secret);
    const [active] = model.standing(user, kind);
    if (active) {
      await bodyOf(turnOff(client, active.codes.pop()), 204);
      model.revoke(active);
      return;
    }
    const [first, ...codes] = (await turnOn(client)).recoveryCodes;
    model.give({ kind, user, codes, lifetime: Infinity, outlastsReset: true });
    await expectProblem(logInWith(service, user), 401, "otp_required");
    const secret = await bodyOf(logInWith(service, user, first));
    model.give({ kind: "jwt", user, login: randomUUID(), secret });
    await expectProblem(logInWith(service, user, first), 401, "wrong_otp");
  },
};
