import { openPostgres, type PostgresDatabase, warnOfUnusedAddress } from "#kit/postgres";
import type { Closers, DatabaseConfig, Logger } from "#kit/runtime";
import { project } from "../project.ts";
import { createMemoryDatabase, type MemoryDatabase } from "./memory/database.ts";

/** An open database of either kind. Repositories are made from one. */
export type Database = MemoryDatabase | PostgresDatabase;

/** Opens the configured kind of database, migrated and ready. */
export const openDatabase = async (
  config: DatabaseConfig,
  log: Logger,
  closers: Closers,
): Promise<Database> => {
  if (config.kind !== "memory") return openPostgres(project, config, log, closers);
  log.warn("The database is in memory: nothing is kept when the service stops");
  warnOfUnusedAddress(config, log);
  return createMemoryDatabase();
};
