import type { Hoisted } from "../problems/hoist.ts";
import type { Limit } from "./limit.ts";

// Re-exported because the types that the compiler infers for an app's grants refer to it.
export type { Hoisted };

/** The named functions of a service, as they are after `hoistAll`. */
export type Some<Service, Name extends keyof Service> = Pick<Hoisted<Service>, Name>;

type Applied<Functions> = {
  [Name in keyof Functions]: Functions[Name] extends (
    first: never,
    ...rest: infer Rest
  ) => infer Outcome
    ? (...rest: Rest) => Outcome
    : never;
};

/** Like `Some`, but with each function's first argument, the owner, already filled in. */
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

/** This runs for each request, so it uses a plain loop and not `Object.entries`. */
const wrapEach = <Wrapped>(
  functions: Record<string, AnyFunction>,
  wrap: (call: (...args: unknown[]) => Promise<unknown>) => AnyFunction,
): Wrapped => {
  const wrapped: Record<string, AnyFunction> = {};
  // The casts are safe because the signatures of the three functions below check these types.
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

/** Wraps each function so that its calls count against a caller's `Limit`. */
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

/** Does both `bind` and `limited`, with the owner and the limit of a permit. */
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
