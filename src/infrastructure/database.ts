import type { Closers } from "./closers.ts";
import type { DatabaseConfig } from "./config/settings.ts";
import { openEmbeddedServer } from "./embedded/server.ts";
import type { Logger } from "./logging.ts";
import { createMemoryDatabase, type MemoryDatabase } from "./memory/database.ts";
import {
  type Address,
  type Addresses,
  externalAddresses,
  warnOfUnusedAddress,
  withConnection,
} from "./postgres/connection.ts";
import { type Adoption, migrate } from "./postgres/migrate.ts";
import { openPools } from "./postgres/open-pools.ts";
import type { Pools } from "./postgres/pool.ts";

/** From here on the embedded server and an external one are the same thing: an address. */
export const reachPostgres = async (
  config: DatabaseConfig,
  log: Logger,
  closers: Closers,
): Promise<Addresses> => {
  if (config.kind !== "embedded") return externalAddresses(config, log);
  warnOfUnusedAddress(config, log);
  const { address, close } = await openEmbeddedServer(config.directory, log);
  closers.add(close);
  return { pooled: address, direct: address };
};

/** What repositories are made from. */
export type Database =
  ({ kind: "memory" } & MemoryDatabase) | ({ kind: "postgres"; direct: Address } & Pools);

/** Opens the configured kind of database, migrated and ready. */
export const openDatabase = async (
  config: DatabaseConfig,
  log: Logger,
  closers: Closers,
  adoptions: Adoption[] = [],
): Promise<Database> => {
  if (config.kind === "memory") {
    log.warn("The database is in memory: nothing is kept when the service stops");
    warnOfUnusedAddress(config, log);
    return { kind: "memory", ...createMemoryDatabase() };
  }
  const { pooled, direct } = await reachPostgres(config, log, closers);
  await withConnection(direct, (client) => migrate(client, log, adoptions));
  return { kind: "postgres", direct, ...(await openPools(pooled, config, log, closers)) };
};
