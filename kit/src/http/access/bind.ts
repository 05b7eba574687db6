import type { Hoisted } from "../problems/hoist.ts";
import type { Limit } from "./limit.ts";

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

/** Like `bind`, and each call runs within its caller's limit. */
export const bindLimited = <
  Owner,
  Functions extends Record<string, (owner: Owner, ...rest: never[]) => Promise<unknown>>,
>(
  { owner, limit }: { owner: Owner; limit: Limit },
  functions: Functions,
): Applied<Functions> => {
  const entries = Object.entries(functions).map(([name, call]) => [
    name,
    (...rest: never[]) => limit(() => call(owner, ...rest)),
  ]);
  return Object.fromEntries(entries);
};
