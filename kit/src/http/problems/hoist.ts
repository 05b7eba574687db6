import type { AsyncResult, FailuresOf, Result } from "../../domain/result.ts";
import type { ErrorTable, Failure } from "./error-table.ts";
import { Problem } from "./problem.ts";

/** A record of functions whose failures are values of type `E`. */
type Fallible<E> = Record<string, (...args: never[]) => AsyncResult<unknown, E>>;

/** A service whose functions return plain values, and throw their failures as HTTP problems. */
export type Hoisted<Service> = {
  [Name in keyof Service]: Service[Name] extends (
    ...args: infer Args
  ) => Promise<Result<infer Value, unknown>>
    ? (...args: Args) => Promise<Value>
    : never;
};

/** Lifts a service out of the domain into HTTP, where a failure ends the request. */
const hoist = <E, Service extends Fallible<E>>(
  service: Service,
  toProblem: (error: E) => Error,
): Hoisted<Service> => {
  const entries = Object.entries(service).map(([name, call]) => [
    name,
    async (...args: never[]) => {
      const result = await call(...args);
      if (result.ok) return result.value;
      throw toProblem(result.error);
    },
  ]);
  return Object.fromEntries(entries);
};

/** An app's dependencies, each of them `Hoisted`. */
export type HoistedAll<Dependencies> = {
  [Name in keyof Dependencies]: Hoisted<Dependencies[Name]>;
};

/**
 * Wraps each dependency so that its functions return plain values and throw their failures as
 * problems. The error table must have a row for every failure. A failure is logged with its
 * dependency's name as the `context`.
 */
export const hoistAll = <Dependencies extends Record<string, Fallible<Failure>>>(
  dependencies: Dependencies,
  errorTable: NoInfer<ErrorTable<FailuresOf<Dependencies>>>,
): HoistedAll<Dependencies> => {
  const entries = Object.entries(dependencies).map(([context, service]) => [
    context,
    hoist(service, (error: Failure) => new Problem(error, errorTable, context)),
  ]);
  return Object.fromEntries(entries);
};
