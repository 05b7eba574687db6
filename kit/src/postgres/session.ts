import type { Sql, TransactionSql } from "postgres";

/** Values of PostgreSQL's settings, by name. */
export type ServerSettings = Record<string, string>;

/** The settings that every connection sends. They are among the few that PgBouncer passes on. */
export const PINNED: ServerSettings = {
  DateStyle: "ISO",
  TimeZone: "UTC",
  standard_conforming_strings: "on",
};

/**
 * All the settings that the code relies on, and that a role or a database could set differently.
 */
export const ASSUMED: ServerSettings = {
  ...PINNED,
  default_transaction_isolation: "read committed",
  IntervalStyle: "postgres",
  extra_float_digits: "1",
  bytea_output: "hex",
  array_nulls: "on",
  transform_null_equals: "off",
  gin_fuzzy_search_limit: "0",
  // Only a warning tells that the standby has not confirmed a commit.
  client_min_messages: "notice",
  idle_session_timeout: "0",
  transaction_timeout: "0",
};

/**
 * The mode to pass to `begin`. At this level, a statement that has waited for a lock sees what the
 * lock's holder wrote.
 */
export const READ_COMMITTED = "isolation level read committed";

/** A connection's current values of the `ASSUMED` settings, as far as its server has them. */
export const settingsOf = async (client: Sql): Promise<ServerSettings> => {
  const rows = await client<{ name: string; setting: string }[]>`
    select name, setting from pg_settings where name in ${client(Object.keys(ASSUMED))}`;
  // DateStyle's second half is only for reading ambiguous dates.
  return Object.fromEntries(rows.map(({ name, setting }) => [name, setting.replace(/,.*/, "")]));
};

const setLocally = async (tx: TransactionSql, settings: ServerSettings): Promise<void> => {
  await tx`
    select set_config(name, value, true)
    from json_each_text(${JSON.stringify(settings)}::text::json) wanted (name, value)
    where current_setting(name, true) is not null`;
};

/**
 * Turns off the timeouts for one long transaction, and applies the settings that the kit assumes.
 */
export const withoutTimeouts = (tx: TransactionSql): Promise<void> =>
  setLocally(tx, {
    ...ASSUMED,
    statement_timeout: "0",
    lock_timeout: "0",
    idle_in_transaction_session_timeout: "0",
  });

/**
 * Makes a replacement for a client's `unsafe`, which runs each query in the transaction that `lend`
 * provides. Drizzle and `prepare` reach the driver only through `begin` and `unsafe`.
 */
export const unsafeThrough =
  (lend: (work: (tx: TransactionSql) => unknown) => Promise<unknown>) =>
  (...query: Parameters<Sql["unsafe"]>): object => ({
    // biome-ignore lint/suspicious/noThenProperty: like the driver's query, it runs when awaited
    then: (...handlers: Parameters<Promise<unknown>["then"]>) =>
      lend((tx) => tx.unsafe(...query)).then(...handlers),
    values: () => lend((tx) => tx.unsafe(...query).values()),
    signal: (signal: AbortSignal) => lend((tx) => tx.unsafe(...query).signal(signal)),
  });

/**
 * Patches a pool so that its transactions are READ COMMITTED. If its connections lack some assumed
 * settings, each transaction sets them, and a single statement is wrapped in a transaction.
 */
export const pinTransactions = (client: Sql, lacking: ServerSettings): void => {
  const { begin } = client;
  const isLacking = Object.keys(lacking).length > 0;
  const transaction = (work: (tx: TransactionSql) => unknown) =>
    begin(READ_COMMITTED, async (tx) => {
      if (isLacking) await setLocally(tx, lacking);
      return work(tx);
    });
  Object.assign(
    client,
    { begin: transaction },
    isLacking && { unsafe: unsafeThrough(transaction) },
  );
};
