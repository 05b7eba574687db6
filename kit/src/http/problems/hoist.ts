import type { AsyncResult, FailuresOf, Result } from "../../domain/result.ts";
import type { ErrorTable, Failure } from "./error-table.ts";
import { Problem } from "./problem.ts";

/** A record of functions whose failures are values of type `E`. */
type Fallible<E> = Record<string, (...args: never[]) => AsyncResult<unknown, E>>;

/** The same record, giving plain values and throwing its failures. */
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

/** Several records of functions, each hoisted. */
export type HoistedAll<Dependencies> = {
  [Name in keyof Dependencies]: Hoisted<Dependencies[Name]>;
};

/**
 * Hoists each dependency through one error table, which must have a row for every failure. A
 * dependency's name becomes the `context` in which its failures are logged.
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
