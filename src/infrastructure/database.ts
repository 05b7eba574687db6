import type { Storage } from "../domain/storage.ts";
import type { Closers } from "./closers.ts";
import type { DatabaseConfig } from "./config/schema.ts";
import { openEmbeddedServer } from "./embedded/server.ts";
import type { Logger } from "./logging.ts";
import { memoryStorage } from "./memory/storage.ts";
import { type Address, withConnection } from "./postgres/connection.ts";
import { migrate } from "./postgres/migrate.ts";
import { openPools } from "./postgres/pool.ts";
import { postgresStorage } from "./postgres/storage.ts";

/** From here on the embedded server and an external one are the same thing: an address. */
export const reachPostgres = async (
  config: DatabaseConfig,
  log: Logger,
  closers: Closers,
): Promise<Address> => {
  if (config.kind !== "embedded") return config;
  const server = await openEmbeddedServer(config.directory, log);
  closers.add(server.close);
  return server.address;
};

/** Opens the configured kind of database, migrated and ready. */
export const openStorage = async (
  config: DatabaseConfig,
  log: Logger,
  closers: Closers,
): Promise<Storage> => {
  if (config.kind === "memory") {
    log.warn("The database is in memory: nothing is kept when the service stops");
    return memoryStorage();
  }
  const address = await reachPostgres(config, log, closers);
  await withConnection(address, (client) => migrate(client, log));
  return postgresStorage(openPools(address, config, closers));
};
