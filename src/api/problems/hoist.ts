import type { AsyncResult, Result } from "../../domain/result.ts";

/** A record of functions whose failures are values of type `E`. */
export type Fallible<E> = Record<string, (...args: never[]) => AsyncResult<unknown, E>>;

/** The same record, giving plain values and throwing its failures. */
export type Hoisted<Service> = {
  [Name in keyof Service]: Service[Name] extends (
    ...args: infer Args
  ) => Promise<Result<infer Value, unknown>>
    ? (...args: Args) => Promise<Value>
    : never;
};

/** Lifts a service out of the domain into HTTP, where a failure ends the request. */
export const hoist = <E, Service extends Fallible<E>>(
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
