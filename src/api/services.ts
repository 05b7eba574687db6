import type { Dependencies, DomainError } from "./dependencies.ts";
import { type Hoisted, hoist } from "./hoist.ts";
import { Problem } from "./problem.ts";

/** All that a route sees of the layers below it. */
export type Services = { [Name in keyof Dependencies]: Hoisted<Dependencies[Name]> };

/** Hoists each service. Its name becomes the `context` in which its failures are logged. */
export const hoistServices = (dependencies: Dependencies): Services => {
  const entries = Object.entries(dependencies).map(([context, service]) => [
    context,
    hoist(service, (error: DomainError) => new Problem(error, context)),
  ]);
  return Object.fromEntries(entries);
};
