import type { Hoisted } from "../problems/hoist.ts";
import type { Limit } from "./limit.ts";

// The compiler must be able to name it, in the type that it works out for an app's grants.
export type { Hoisted };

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

/** What all these functions accept as their first argument. */
type OwnerOf<Functions> = Functions[keyof Functions] extends (
  first: infer Owner,
  ...rest: never[]
) => unknown
  ? Owner
  : never;

type AsyncFunctions = Record<string, (...args: never[]) => Promise<unknown>>;

type AnyFunction = (...args: never[]) => unknown;

/** Runs for each request, so it builds no list of entries on the way. */
const wrapEach = <Wrapped>(
  functions: Record<string, AnyFunction>,
  wrap: (call: (...args: unknown[]) => Promise<unknown>) => AnyFunction,
): Wrapped => {
  const wrapped: Record<string, AnyFunction> = {};
  // The callers' signatures have matched each function to its arguments, and to its wrapper's type.
  for (const name in functions) wrapped[name] = wrap(functions[name] as Parameters<typeof wrap>[0]);
  return wrapped as Wrapped;
};

/** Fills in the first argument of each function, so that no handler can pass the wrong owner. */
export const bind = <Functions extends Record<string, AnyFunction>>(
  owner: OwnerOf<Functions>,
  functions: Functions,
): Applied<Functions> =>
  wrapEach(
    functions,
    (call) =>
      (...rest) =>
        call(owner, ...rest),
  );

/** The same functions, each run within a caller's limit. */
export const limited = <Functions extends AsyncFunctions>(
  limit: Limit,
  functions: Functions,
): Functions =>
  wrapEach(
    functions,
    (call) =>
      (...args) =>
        limit(() => call(...args)),
  );

/** Both at once: binds the functions to a permit's owner, and runs them within its limit. */
export const bindLimited = <Functions extends AsyncFunctions>(
  { owner, limit }: { owner: OwnerOf<Functions>; limit: Limit },
  functions: Functions,
): Applied<Functions> =>
  wrapEach(
    functions,
    (call) =>
      (...rest) =>
        limit(() => call(owner, ...rest)),
  );
