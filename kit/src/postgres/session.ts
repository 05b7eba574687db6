import type { Sql, TransactionSql } from "postgres";

/** Values of PostgreSQL's settings, by name. */
export type ServerSettings = Record<string, string>;

/** The settings that every connection sends. They are among the few that PgBouncer passes on. */
export const PINNED: ServerSettings = {
  DateStyle: "ISO",
  TimeZone: "UTC",
  standard_conforming_strings: "on",
};

/** All the settings that the code relies on, and that a role or a database could change. */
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

/** Applies settings until the transaction ends, and skips those that the server lacks. */
export const setLocally = async (tx: TransactionSql, settings: ServerSettings): Promise<void> => {
  await tx`
    select set_config(name, value, true)
    from json_each_text(${JSON.stringify(settings)}::text::json) wanted (name, value)
    where current_setting(name, true) is not null`;
};

/** Turns off the timeouts for one long transaction, and applies the kit's assumed settings. */
export const withoutTimeouts = (tx: TransactionSql): Promise<void> =>
  setLocally(tx, {
    ...ASSUMED,
    statement_timeout: "0",
    lock_timeout: "0",
    idle_in_transaction_session_timeout: "0",
  });
