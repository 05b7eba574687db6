import { amendForTwoStep } from "../api/routes/two-step/amend.ts";
import { twoStepErrors } from "../api/routes/two-step/errors.ts";
import { twoStepRoutes } from "../api/routes/two-step/two-step.ts";
import { resetCommand } from "../cli/two-step/reset.ts";
import { createSecondStep } from "../domain/two-step/second-step.ts";
import { createTwoStep, type TwoStepDependencies } from "../domain/two-step/two-step.ts";
import { memoryAuthenticators } from "../infrastructure/memory/two-step/repository.ts";
import { postgresAuthenticators } from "../infrastructure/postgres/two-step/repository.ts";
import { totp } from "../infrastructure/two-step/totp.ts";
import type { Feature } from "../wiring/feature.ts";

const routes = [twoStepRoutes];

/** A second step at login: an authenticator's code, or a recovery code. */
export const twoStep: Feature<TwoStepDependencies, typeof routes> = {
  name: "two-step",
  open({ database }, core) {
    const authenticators =
      database.kind === "memory"
        ? memoryAuthenticators(database)
        : postgresAuthenticators(database);
    const secondStep = createSecondStep(authenticators, core.guessing, totp);
    const checking = { authenticators, secondStep };
    return { ...checking, twoStep: createTwoStep(core, checking, totp) };
  },
  errors: twoStepErrors,
  routes,
  amend: amendForTwoStep,
  commands: { "user reset-two-step": resetCommand },
};
