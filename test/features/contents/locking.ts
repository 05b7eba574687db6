import { expect } from "vitest";
import { withConnection } from "#kit/postgres";
import { query } from "../../support/database.ts";

/** Runs a task while no write to a library that has contents can finish. */
export const withLibrariesLocked = (database, task) =>
  withConnection(database, (sql) =>
    sql.begin(async (tx) => {
      await tx`select from libraries for update`;
      await task();
    }),
  );

/** How many statements are waiting for a lock. */
export const countBlocked = async (database) => {
  const blocked =
    "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
  return (await query(database, blocked)).length;
};

export const untilBlocked = (database, statements = 1) =>
  expect.poll(() => countBlocked(database), { interval: 20 }).toBe(statements);
