import { setTimeout as sleep } from "node:timers/promises";
import type { TransactionSql } from "postgres";
import { codeOf } from "../runtime/fatal-error.ts";
import type { Logger } from "../runtime/logging.ts";
import { CANCELLED, LOCK_TIMEOUT } from "./failures.ts";

// Requests lock tables in any order, so a migration that locks them one by one could deadlock with
// a request. It locks them all at the start instead. If that doesn't succeed quickly, it gives up
// before PostgreSQL's deadlock check would abort a request, and tries again.

const POLL_MS = 20;
const WARN_AFTER_MS = 2000;
/** Requests are blocked while a try waits. So most tries are short, and only a tenth are long. */
const LONG_TRY_MS = 500;
const SHORT_TRY_MS = 20;
const LONG_TRY_SHARE = 0.1;

/** The lock mode of a vacuum, which conflicts with neither readers nor writers. */
const VACUUM_LOCK = "ShareUpdateExclusiveLock";

class TablesBusy extends Error {}

type Lock = { table: string; mode: string; holder: string };

const locksOn = (tx: TransactionSql, tables: string[]): Promise<Lock[]> => tx<Lock[]>`
  select name as table, mode, virtualtransaction as holder
  from pg_locks join unnest(${tables}::text[]) name on relation = quote_ident(name)::regclass
  where granted and database = (select oid from pg_database where datname = current_database())`;

/** Polls until the tables' current users are done. Queueing for a lock would block requests. */
const waitForHolders = async (tx: TransactionSql, tables: string[]): Promise<void> => {
  const deadline = performance.now() + WARN_AFTER_MS;
  const locks = await locksOn(tx, tables);
  const holders = locks.filter(({ mode }) => mode !== VACUUM_LOCK).map(({ holder }) => holder);
  while ((await locksOn(tx, tables)).some(({ holder }) => holders.includes(holder))) {
    if (performance.now() > deadline) throw new TablesBusy();
    await sleep(POLL_MS);
  }
  // Autovacuum yields only after a longer wait than a try. This mode can wait and block no request.
  const vacuumed = locks.find(({ mode }) => mode === VACUUM_LOCK);
  if (vacuumed) await tx`lock table ${tx(vacuumed.table)} in share update exclusive mode`;
};

/**
 * Tries once to lock the named tables of the current schema, and sets a lock timeout for the rest
 * of the transaction. Call it under `retryingWhileBusy`.
 */
export const lockTables = async (tx: TransactionSql, names: string[]): Promise<void> => {
  // The tables are shuffled, so that some try finds an order that suits the current traffic.
  const [{ tables, limit }] = await tx<[{ tables: string[]; limit: number }]>`
    select array(select tablename::text from pg_tables
        where schemaname = current_schema() and tablename = any(${names}::text[]) order by random()) as tables,
      least(ceil(setting::int / 2.0)::int, ${LONG_TRY_MS}) as limit
    from pg_settings where name = 'deadlock_timeout'`;
  if (tables.length === 0) return;
  await waitForHolders(tx, tables);
  const timeoutMs = Math.random() < LONG_TRY_SHARE ? limit : Math.min(limit, SHORT_TRY_MS);
  try {
    // statement_timeout bounds the whole wait, whereas lock_timeout would restart for each table.
    await tx.unsafe(`set local statement_timeout = ${timeoutMs}`);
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
