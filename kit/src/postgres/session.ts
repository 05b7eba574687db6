import type { Sql, TransactionSql } from "postgres";

/** Values of PostgreSQL's settings, by name. */
export type ServerSettings = Record<string, string>;

/** What every connection asks of the server. A default PgBouncer passes on no others. */
export const PINNED: ServerSettings = {
  DateStyle: "ISO",
  TimeZone: "UTC",
  standard_conforming_strings: "on",
};

/** All that the code takes for granted, and that a role or a database may set otherwise. */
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

/** A statement that follows a wait for a lock must see what the lock's holder wrote. */
export const READ_COMMITTED = "isolation level read committed";

/** The values that a connection has for the assumed settings, without those its server lacks. */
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

/** Gives one transaction, a long task's, the assumed settings and no timeouts. */
export const withoutTimeouts = (tx: TransactionSql): Promise<void> =>
  setLocally(tx, {
    ...ASSUMED,
    statement_timeout: "0",
    lock_timeout: "0",
    idle_in_transaction_session_timeout: "0",
  });

/**
 * A stand-in for a client's `unsafe`, whose queries run on the connection that `lend` gives them.
 * Drizzle and `prepare` reach the driver only through `begin` and `unsafe`.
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
 * Makes each of a pool's transactions name its level. If its connections lack some assumed
 * settings, each transaction sets those too, and a lone statement gets a transaction of its own.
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
