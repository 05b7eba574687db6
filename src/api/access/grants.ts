import type { Hoisted } from "../problems/hoist.ts";
import type { Services } from "../problems/services.ts";
import type { Permit } from "./guard.ts";
import type { InTurn } from "./share.ts";

/**
 * What each access rule hands to a handler, out of the dependencies that the routes need. A handler
 * has no other way to reach them.
 */
export type Grants<Needs, Granted> = {
  [Rule in keyof Granted]: (
    services: Services<Needs>,
    permit: Rule extends "public" ? undefined : Permit,
  ) => Granted[Rule];
};

/** Some functions of a service. */
export type Some<Service, Name extends keyof Service> = Pick<Hoisted<Service>, Name>;

type Applied<Functions> = {
  [Name in keyof Functions]: Functions[Name] extends (
    first: never,
    ...rest: infer Rest
  ) => infer Outcome
    ? (...rest: Rest) => Outcome
    : never;
};

/** Some functions of a service, with their first argument, the owner, filled in. */
export type Bound<Service, Name extends keyof Service = keyof Service> = Applied<
  Some<Service, Name>
>;

/** Fills in the first argument of each function, so that no handler can pass the wrong owner. */
export const bind = <
  Owner,
  Functions extends Record<string, (owner: Owner, ...rest: never[]) => unknown>,
>(
  owner: Owner,
  functions: Functions,
): Applied<Functions> => {
  const entries = Object.entries(functions).map(([name, call]) => [name, call.bind(null, owner)]);
  return Object.fromEntries(entries);
};

/** Like `bind`, and each call waits for its caller's turn, in a lane named after the function. */
export const bindInTurn = <
  Owner,
  Functions extends Record<string, (owner: Owner, ...rest: never[]) => Promise<unknown>>,
>(
  { owner, inTurn }: { owner: Owner; inTurn: InTurn },
  functions: Functions,
): Applied<Functions> => {
  const entries = Object.entries(functions).map(([name, call]) => [
    name,
    (...rest: never[]) => inTurn({ name }, () => call(owner, ...rest)),
  ]);
  return Object.fromEntries(entries);
};
