import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { signUpAdmin, skipAhead, works } from "../../support/accounts.ts";
import { BACKENDS } from "../../support/database.ts";
import { clientOf, useService } from "../../support/service.ts";
import { createModel, LIFETIMES } from "./revocation-model.ts";
import { steps as coreSteps } from "./revocation-steps.ts";

// A feature exports `steps`, and may export `settings` and the `kinds` of credential that it gives.
const ofFeatures = Object.values(
  import.meta.glob("../../features/*/revocation.ts", { eager: true }),
);
const steps = Object.assign({}, coreSteps, ...ofFeatures.map((feature) => feature.steps));
const settings = Object.assign({}, ...ofFeatures.map((feature) => feature.settings));
const KINDS = [...Object.keys(LIFETIMES), ...ofFeatures.flatMap(({ kinds = [] }) => kinds)];
// Giving comes up more often, so that there is always something to take back.
const NAMES = [
  ...Object.keys(steps),
  "logIn",
  "grant",
  "enable",
  "promote",
  "issueCode",
  "makeToken",
];

const auth = {
  login_token_seconds: LIFETIMES.jwt,
  access_token_seconds: LIFETIMES.access,
  refresh_token_seconds: LIFETIMES.refresh,
  reset_code_seconds: LIFETIMES.code,
  refresh_grace_seconds: 0,
  failures_per_account: 1000,
};

describe.each(BACKENDS)("access on %s", (backend) => {
  const service = useService(backend, { ...settings, auth });

  test.each([1, 2])("is given and taken back as the model says (seed %i)", async (seed) => {
    skipAhead(0);
    const model = createModel();
    const newUser = async () => {
      const user = { ...(await signUpAdmin(service)), role: "admin", disabled: false };
      model.give({ kind: "jwt", user, login: user.id, secret: user.token });
      return user;
    };
    // One admin stays out of it, so that none of the others is the last.
    await signUpAdmin(service);
    const users = [await newUser(), await newUser(), await newUser()];

    const choices = fc.tuple(fc.constantFrom(...NAMES), fc.nat(2), fc.nat(9999));
    const numRuns = 8 * NAMES.length;
    for (const [name, who, n] of fc.sample(choices, { seed, numRuns, unbiased: true })) {
      // Mostly a credential that works, and else one of the latest.
      const pick = (kinds) => {
        const all = model.credentials.filter(({ kind }) => kinds.includes(kind));
        const working = all.filter(model.works);
        const some = n % 3 && working.length > 0 ? working : all.slice(-6);
        return some[n % some.length];
      };
      await steps[name]({ service, model, users, newUser, pick }, users[who], n);
      // With nobody left to act, the rest of the run would test nothing.
      if (users.every(({ role, disabled }) => role === "user" || disabled))
        users[who] = await newUser();

      const bearers = model.credentials.filter(({ kind }) => /jwt|access|personal/.test(kind));
      for (const credential of bearers.filter((c) => c.seenToWork !== false || n % 20 === 0)) {
        credential.seenToWork = await works(clientOf(service.url, credential.secret));
        expect(credential.seenToWork, `${credential.kind} after ${name}`).toBe(
          model.works(credential),
        );
      }
    }
    const ended = model.credentials.filter(({ ended }) => ended).map(({ kind }) => kind);
    expect(ended).toEqual(expect.arrayContaining(KINDS));
  });
});
