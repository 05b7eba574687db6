import type { TransactionSql } from "postgres";

/** What every connection asks of the server, whatever its defaults are. */
export const PINNED: Record<string, string> = { DateStyle: "ISO", TimeZone: "UTC" };

/** Frees one transaction, a long task's, from the timeouts of its role and database. */
export const unhurried = async (tx: TransactionSql): Promise<void> => {
  await tx`
    select set_config(name, '0', true) from pg_settings where name in
      ('statement_timeout', 'lock_timeout', 'transaction_timeout', 'idle_in_transaction_session_timeout')`;
};
