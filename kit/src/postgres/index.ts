export { warnOfUnusedAddress } from "./address/configured.ts";
export type { Address } from "./address/resolve.ts";
export { backUp } from "./backup/backup.ts";
export { inUseLockOf } from "./backup/in-use.ts";
export { restore } from "./backup/restore.ts";
export {
  type ColumnOf,
  column,
  id,
  instant,
  instantOf,
  key,
  stampColumns,
  withId,
} from "./columns.ts";
export { createClient, withConnection } from "./connection.ts";
export { openEmbeddedServer } from "./embedded/server.ts";
export { attempt, attemptResult, driverErrorOf } from "./failures.ts";
export { postgresHealth } from "./health.ts";
export { journalOf, knownMigrations } from "./journal.ts";
export { migrate } from "./migrate.ts";
export {
  BREAKPOINT,
  entryAfter,
  JOURNAL_FILE,
  migrationAfter,
  snapshotFileOf,
  sqlFileOf,
} from "./migration-files.ts";
export { measurePools, openPostgres, type PostgresDatabase } from "./open.ts";
export type { Adoption, RestorePlan } from "./options.ts";
export { type Pool, type Pools, prepare, type Queries, type Statement } from "./pool.ts";
export { type PreparedTable, preparedTable } from "./prepared-table.ts";
export { listRows, oneRow, writeRow } from "./rows.ts";
export { schemaAfter } from "./schema-file.ts";
export { READ_COMMITTED, type ServerSettings, withoutTimeouts } from "./session.ts";
export { defineTable, type Table } from "./table.ts";
