import type { TwoStepDependencies } from "../../domain/two-step/two-step.ts";
import type { Command } from "../command.ts";
import { idOf, noUser } from "../user.ts";
import { withServices } from "../with-services.ts";

type Needs = Pick<TwoStepDependencies, "authenticators">;

export const resetCommand: Command = {
  summary: "Turn a user's second step off, for a lost device",
  operand: "NAME",
  run: (invocation) =>
    withServices<Needs>(invocation, { refusal: noUser(invocation.operand) }, async (services) => {
      const wasOn = await services.authenticators.remove(await idOf(services, invocation.operand));
      console.log(wasOn ? "The second step is off." : "The second step was not on.");
    }),
};
