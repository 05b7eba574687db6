import type { Failure } from "./error-table.ts";
import { type Fallible, type Hoisted, hoist } from "./hoist.ts";
import { Problem } from "./problem.ts";

/** Dependencies as the API sees them. */
export type Services<Dependencies> = { [Name in keyof Dependencies]: Hoisted<Dependencies[Name]> };

/** Hoists each dependency. Its name becomes the `context` in which its failures are logged. */
export const hoistServices = <Dependencies extends Record<string, Fallible<Failure>>>(
  dependencies: Dependencies,
  errorTable: object,
): Services<Dependencies> => {
  const entries = Object.entries(dependencies).map(([context, service]) => [
    context,
    hoist(service, (error: Failure) => new Problem(error, errorTable, context)),
  ]);
  return Object.fromEntries(entries);
};
