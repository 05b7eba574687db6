import { DrizzleQueryError } from "drizzle-orm";
import { type AsyncResult, err, ok, type Result } from "../domain/result.ts";
import type { StorageError } from "../domain/storage-error.ts";
import { codeOf } from "../runtime/fatal-error.ts";
import { UNCONFIRMED } from "./unconfirmed.ts";

// Socket errors such as ECONNREFUSED, the driver's connection errors, and these SQLSTATEs: 08
// connection, 28 login, 3D no such database, 40 deadlock, 53 resources, 57P shutdown, 25006
// read-only, 25P03 and 25P04 transaction timeouts, 42501 missing privilege.
const UNAVAILABLE =
  /^(E[A-Z_]+$|CONNECT|QUEUE_TIMEOUT|TLS_|08|28|3D|40|53|57P|25006|25P0[34]|42501)/;
export const CANCELLED = "57014";
export const LOCK_TIMEOUT = "55P03";
export const FOREIGN_KEY_VIOLATION = "23503";

/** What the driver threw, without the error that Drizzle wraps it in. */
export const driverErrorOf = (thrown: unknown): unknown =>
  thrown instanceof DrizzleQueryError ? thrown.cause : thrown;

export const storageErrorFrom = (thrown: unknown): StorageError | undefined => {
  const error = driverErrorOf(thrown);
  const code = codeOf(error) ?? "";
  // After the driver's timeout, a server that confirms the cancellation is only slow.
  const answer = error instanceof Error && code === "QUERY_TIMEOUT" ? codeOf(error.cause) : code;
  if (answer === CANCELLED || code === LOCK_TIMEOUT) return { kind: "StorageTimedOut" };
  // `writeRow` handles references in a row's fields, so any other foreign key is to the owner.
  if (code === FOREIGN_KEY_VIOLATION) return { kind: "OwnerGone" };
  if (code === "QUERY_TIMEOUT" || code === UNCONFIRMED || UNAVAILABLE.test(code)) {
    return { kind: "StorageUnavailable", cause: code };
  }
  return undefined;
};

/** Like `attempt`, for work that already returns a `Result`. */
export const attemptResult = async <Outcome extends Result<unknown, unknown>>(
  work: () => PromiseLike<Outcome>,
): Promise<Outcome | Result<never, StorageError>> => {
  try {
    return await work();
  } catch (thrown) {
    const error = storageErrorFrom(thrown);
    if (error) return err(error);
    throw thrown;
  }
};

/** Runs queries, and returns a database failure as a `StorageError`. Other errors are rethrown. */
export const attempt = <T>(work: () => PromiseLike<T>): AsyncResult<T, StorageError> =>
  attemptResult(async () => ok(await work()));
