import type { Sql, TransactionSql } from "postgres";
import type { Closers } from "../../runtime/closers.ts";
import type { Project } from "../../runtime/project.ts";
import type { Address } from "../address/resolve.ts";
import { createClient } from "../connection.ts";
import { journalOf } from "../journal.ts";

const RETRY_MS = 250;

/** The name of the lock that marks the database as in use. Its connection has the same name. */
export const inUseLockOf = ({ name }: Project): string => `${name} service`;

// The journal table's id is part of the key, so that services in other schemas don't conflict.
const key = (project: Project, sql: Sql | TransactionSql) =>
  sql`hashtext(${inUseLockOf(project)}), ${journalOf(project)}::text::regclass::int`;

/**
 * Keeps a restore from starting while the service runs. It holds a shared advisory lock until it is
 * closed, and takes the lock again whenever the connection was lost.
 */
export const markInUse = async (
  project: Project,
  direct: Address,
  closers: Closers,
): Promise<void> => {
  let taking: Promise<unknown> | undefined;
  const lost = () => {
    taking = undefined;
  };
  const client = createClient(direct, {
    max: 1,
    max_lifetime: null,
    idle_timeout: 0,
    prepare: false,
    onclose: lost,
    connection: { application_name: inUseLockOf(project) },
  });
  const take = () => {
    taking ??= client`
      select set_config('idle_session_timeout', '0', false), pg_advisory_lock_shared(${key(project, client)})
    `.catch(lost);
    return taking;
  };
  const timer = setInterval(take, RETRY_MS).unref();
  closers.add(async () => {
    clearInterval(timer);
    // A pooler's own connection outlives this one, and would keep the lock.
    if (taking) client`select pg_advisory_unlock_all()`.execute().catch(() => {});
    await client.end({ timeout: 1 });
  });
  await take();
};

/** Fails if a service is using the schema. One that starts later waits for this transaction. */
export const keepServicesOut = async (project: Project, tx: TransactionSql): Promise<void> => {
  const free = await tx`select where pg_try_advisory_xact_lock(${key(project, tx)})`;
  if (free.length === 0) throw new Error("the database is in use; stop the service first");
};
