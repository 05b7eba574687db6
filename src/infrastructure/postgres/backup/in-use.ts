import type { Sql, TransactionSql } from "postgres";
import type { Closers } from "../../closers.ts";
import { NAME } from "../../project.ts";
import { type Address, createClient } from "../connection.ts";
import { JOURNAL } from "../migrate.ts";

const RETRY_MS = 250;
const LOCK = `${NAME} service`;

// The journal's id tells one schema from another.
const key = (sql: Sql | TransactionSql) => sql`hashtext(${LOCK}), ${JOURNAL}::text::regclass::int`;

/** Holds a shared lock until closed, and takes it again whenever the connection was lost. */
export const markInUse = async (direct: Address, closers: Closers): Promise<void> => {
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
    connection: { application_name: LOCK },
  });
  const take = () => {
    taking ??= client`
      select set_config('idle_session_timeout', '0', false), pg_advisory_lock_shared(${key(client)})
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

/** Fails if a service is on the schema, and makes one that starts wait for the transaction. */
export const keepServicesOut = async (tx: TransactionSql): Promise<void> => {
  // A service of a release that takes no lock shows as a listener too many.
  const free = await tx`
    select where pg_try_advisory_xact_lock(${key(tx)}) and (
      select count(*) filter (
          where application_name = ${`${NAME} listener`} or query ~* ${`^listen "?${NAME}`})
        <= count(*) filter (where pid in (
          select pid from pg_locks where locktype = 'advisory' and classid = hashtext(${LOCK})::oid))
      from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid())`;
  if (free.length === 0) throw new Error("the database is in use; stop the service first");
};
