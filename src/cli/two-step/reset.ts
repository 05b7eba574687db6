import type { Command } from "#kit/cli";
import type { Config } from "../../config.ts";
import { idOf, noUser } from "../user.ts";
import { withServices } from "../with-services.ts";

export const resetCommand: Command<Config> = {
  summary: "Turn a user's second step off, for a lost device",
  operand: "NAME",
  run: (invocation) =>
    withServices(invocation, { refusal: noUser(invocation.operand) }, async (services) => {
      const wasOn = await services.authenticators.remove(await idOf(services, invocation.operand));
      console.log(wasOn ? "The second step is off." : "The second step was not on.");
    }),
};
