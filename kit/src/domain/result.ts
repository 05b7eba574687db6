/** An outcome whose failure is a value, so that the compiler sees every way a call can fail. */
export type Result<T, E> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: E };

/** A promise of a `Result`. Every function of a repository or a service returns one. */
export type AsyncResult<T, E> = Promise<Result<T, E>>;

/** A success. */
export const ok = <T>(value: T): Result<T, never> => ({ ok: true, value });

/** A success without a value. */
export const done: Result<void, never> = ok(undefined);

/** A failure, such as `err({ kind: "NotFound" })`. */
export const err = <const E>(error: E): Result<never, E> => ({ ok: false, error });

type FailureOf<Call> = Call extends (...args: never[]) => Promise<infer Outcome>
  ? Outcome extends { ok: false; error: infer Failure }
    ? Failure
    : never
  : never;

/** The union of all failures that the functions of these repositories and services can return. */
export type FailuresOf<Dependencies> = {
  [Name in keyof Dependencies]: FailureOf<Dependencies[Name][keyof Dependencies[Name]]>;
}[keyof Dependencies];
