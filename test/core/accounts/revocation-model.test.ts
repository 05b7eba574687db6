import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { signUpAdmin, skipAhead, works } from "../../support/accounts.ts";
import { BACKENDS } from "../../support/database.ts";
import { clientOf, useService } from "../../support/service.ts";
import { createModel, LIFETIMES } from "./revocation-model.ts";
import { steps as coreSteps } from "./revocation-steps.ts";

// A model-based test: it takes random steps on both the service and a model, and compares them.
// Each feature's revocation.ts exports `steps`. It may also export `settings`, the `kinds` of
// credential that it gives, the names of `frequent` steps, `afterStep`, and its part of a user's
// access `summary`. A credential with a `probe` is tried after every step.
const ofFeatures = Object.values(
  import.meta.glob("../../features/*/revocation.ts", { eager: true }),
);
const steps = Object.assign({}, coreSteps, ...ofFeatures.map((feature) => feature.steps));
const settings = Object.assign({}, ...ofFeatures.map((feature) => feature.settings));
const KINDS = [...Object.keys(LIFETIMES), ...ofFeatures.flatMap(({ kinds = [] }) => kinds)];
// The steps that give access are listed twice, so that there is always something to revoke.
const NAMES = [
  ...Object.keys(steps),
  "logIn",
  "grant",
  "enable",
  "promote",
  "issueCode",
  "redeemCode",
  "makeToken",
  ...ofFeatures.flatMap(({ frequent = [] }) => frequent),
];
/** A run takes at least this many steps, and goes on until each kind of credential has ended. */
const FEWEST_STEPS = 8 * NAMES.length;

const auth = {
  login_token_seconds: LIFETIMES.jwt,
  access_token_seconds: LIFETIMES.access,
  refresh_token_seconds: LIFETIMES.refresh,
  reset_code_seconds: LIFETIMES.code,
  refresh_grace_seconds: 0,
  failures_per_account: 1000,
};

const canAdminister = (user) => user.role === "admin" && !user.disabled && user.hasPassword;

// #region any
const summaryOf = (model, user) =>
  Object.assign(
    {
      password: user.hasPassword,
      logins: expect.any(Number),
      personalTokens: model.standing(user, "personal").length,
    },
    ...ofFeatures.map(({ summary }) => summary?.(model, user)),
  );
// #endregion

describe.each(BACKENDS)("access on %s", (backend) => {
  const service = useService(backend, { ...settings, auth });

  test.each([1, 2])("is given and taken back as the model says (seed %i)", async (seed) => {
    skipAhead(0);
    const model = createModel();
    const newUser = async () => {
      const user = {
        ...(await signUpAdmin(service)),
        role: "admin",
        disabled: false,
        hasPassword: true,
      };
      model.give({ kind: "jwt", user, login: user.id, secret: user.token });
      return user;
    };
    // This admin takes no part, so that none of the others is ever the last admin.
    await signUpAdmin(service);
    const users = [await newUser(), await newUser(), await newUser()];

    const choices = fc.tuple(fc.constantFrom(...NAMES), fc.nat(2), fc.nat(9999));
    const script = fc.sample(choices, { seed, numRuns: 10 * FEWEST_STEPS, unbiased: true });
    const neverEnded = () =>
      KINDS.filter((kind) => !model.credentials.some((c) => c.kind === kind && c.ended));
    for (const [index, [name, who, n]] of script.entries()) {
      if (index >= FEWEST_STEPS && neverEnded().length === 0) break;
      // Picks a working credential two times in three, and otherwise one of the latest.
      const pick = (kinds) => {
        const all = model.credentials.filter(({ kind }) => kinds.includes(kind));
        const working = all.filter(model.works);
        const some = n % 3 && working.length > 0 ? working : all.slice(-6);
        return some[n % some.length];
      };
      const world = { service, model, users, newUser, pick };
      await steps[name](world, users[who], n);
      for (const { afterStep } of ofFeatures) await afterStep?.(world);
      // With nobody left to act, the rest of the run would test nothing.
      if (!users.some(canAdminister)) users[who] = await newUser();

      const bearers = model.credentials.filter(
        ({ kind, probe }) => probe || /jwt|access|personal/.test(kind),
      );
      for (const credential of bearers.filter((c) => c.seenToWork !== false || n % 20 === 0)) {
        credential.seenToWork = await (credential.probe?.() ??
          works(clientOf(service.url, credential.secret)));
        expect(credential.seenToWork, `${credential.kind} after ${name}`).toBe(
          model.works(credential),
        );
      }
      // #region any
      for (const user of users) {
        const { value } = await service.dependencies.users.summarizeAccess(user.id);
        expect(value, `after ${name}`).toEqual(summaryOf(model, user));
      }
      // #endregion
    }
    expect(neverEnded()).toEqual([]);
  });
});
