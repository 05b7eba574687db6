import { setTimeout as sleep } from "node:timers/promises";
import type { TransactionSql } from "postgres";
import { codeOf } from "../runtime/fatal-error.ts";
import type { Logger } from "../runtime/logging.ts";
import { CANCELLED, LOCK_TIMEOUT } from "./failures.ts";

// Requests take their locks in all orders, so no order of a migration's is safe from deadlock. It
// takes them all at the start instead, and lets go before PostgreSQL would look for a victim.

const POLL_MS = 20;
const WARN_AFTER_MS = 2000;
/** The longest that a try holds up requests. Most tries give up much sooner. */
const LONG_TRY_MS = 500;
const SHORT_TRY_MS = 20;
const LONG_TRY_SHARE = 0.1;

/** What a vacuum holds. It conflicts with no reader and no writer. */
const VACUUM_LOCK = "ShareUpdateExclusiveLock";

class TablesBusy extends Error {}

type Lock = { table: string; mode: string; holder: string };

const locksOn = (tx: TransactionSql, tables: string[]): Promise<Lock[]> => tx<Lock[]>`
  select name as table, mode, virtualtransaction as holder
  from pg_locks join unnest(${tables}::text[]) name on relation = quote_ident(name)::regclass
  where granted and database = (select oid from pg_database where datname = current_database())`;

/** Waits for the transactions that use the tables now. Queueing for a lock would block all others. */
const outwaitHolders = async (tx: TransactionSql, tables: string[]): Promise<void> => {
  const deadline = performance.now() + WARN_AFTER_MS;
  const locks = await locksOn(tx, tables);
  const holders = locks.filter(({ mode }) => mode !== VACUUM_LOCK).map(({ holder }) => holder);
  while ((await locksOn(tx, tables)).some(({ holder }) => holders.includes(holder))) {
    if (performance.now() > deadline) throw new TablesBusy();
    await sleep(POLL_MS);
  }
  // Autovacuum gives way only to one who has waited for longer than a try lasts.
  const vacuumed = locks.find(({ mode }) => mode === VACUUM_LOCK);
  if (vacuumed) await tx`lock table ${tx(vacuumed.table)} in share update exclusive mode`;
};

/**
 * Makes one try to lock those of the tables that are in the current schema, and bounds the
 * transaction's later waits for a lock. Call it under `retryingWhileBusy`.
 */
export const lockTables = async (tx: TransactionSql, names: string[]): Promise<void> => {
  // An order that the traffic allows is found by chance.
  const [{ tables, limit }] = await tx<[{ tables: string[]; limit: number }]>`
    select array(select tablename::text from pg_tables
        where schemaname = current_schema() and tablename = any(${names}::text[]) order by random()) as tables,
      least(ceil(setting::int / 2.0)::int, ${LONG_TRY_MS}) as limit
    from pg_settings where name = 'deadlock_timeout'`;
  if (tables.length === 0) return;
  await outwaitHolders(tx, tables);
  const patience = Math.random() < LONG_TRY_SHARE ? limit : Math.min(limit, SHORT_TRY_MS);
  try {
    // lock_timeout would count for each table anew.
    await tx.unsafe(`set local statement_timeout = ${patience}`);
    await tx`lock table ${tx(tables)}`;
    await tx.unsafe(`set local statement_timeout = 0; set local lock_timeout = ${limit}`);
  } catch (error) {
    throw codeOf(error) === CANCELLED ? new TablesBusy() : error;
  }
};

/** Runs a transaction again and again, until it gets its locks. */
export const retryingWhileBusy = async <T>(
  transaction: () => Promise<T>,
  log: Logger,
): Promise<T> => {
  let warnAt = performance.now() + WARN_AFTER_MS;
  for (;;) {
    try {
      return await transaction();
    } catch (error) {
      if (!(error instanceof TablesBusy) && codeOf(error) !== LOCK_TIMEOUT) throw error;
    }
    if (performance.now() > warnAt) {
      log.warn(
        "Waiting to migrate, since the tables are busy, perhaps with a backup or a long write",
      );
      warnAt = Number.POSITIVE_INFINITY;
    }
    await sleep(POLL_MS);
  }
};
