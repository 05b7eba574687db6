import { subscribe } from "node:diagnostics_channel";
import type postgres from "postgres";

// When a commit's wait for the synchronous standby is cancelled, by a timeout or by an operator,
// PostgreSQL answers with a warning and then with success. A failover would lose that write.

/** The error code for a commit that the primary has stored and the standby has not confirmed. */
export const UNCONFIRMED = "STANDBY_UNCONFIRMED";

const failure = {
  code: UNCONFIRMED,
  message:
    "the synchronous standby has not confirmed the commit. The primary has it, but a failover could undo it",
};

/** The connections that have had the warning, and not yet the answer that follows it. */
const warned = new Set<number | null>();

// Node types a channel's message as unknown. The driver says what each of its own holds.
const onNotice = (message: unknown): void => {
  const { notice, connection } = message as postgres.NoticeEvent;
  // Unlike the text, the routine's name is never translated.
  if (notice.routine === "SyncRepWaitForLSN") warned.add(connection);
};

const beforeSettling = (message: unknown): void => {
  const { connection, result, error } = message as postgres.QueryTrace;
  if (!warned.delete(connection)) return;
  // Any other error is overwritten, because it would imply that nothing was changed.
  if (error) Object.assign(error, failure);
  else {
    // The query is about to resolve with this result, so making that a rejected thenable fails it.
    const rejection = Promise.reject(Object.assign(new Error(), failure));
    // biome-ignore lint/suspicious/noThenProperty: the driver has no other way to fail a query
    Object.assign(result as object, { then: rejection.then.bind(rejection) });
  }
};

let isSubscribed = false;

/**
 * Makes any query that gets that warning fail, on every client of the process. It uses the driver's
 * diagnostics channels, which alone tell which query was warned, even for the driver's own COMMIT.
 */
export const failUnconfirmedCommits = (): void => {
  if (isSubscribed) return;
  isSubscribed = true;
  subscribe("postgres:notice", onNotice);
  subscribe("tracing:postgres:query:asyncStart", beforeSettling);
};
