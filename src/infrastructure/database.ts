import type { ChangeFeed } from "../domain/contents/changes.ts";
import type { Storage } from "../domain/storage.ts";
import type { Closers } from "./closers.ts";
import type { DatabaseConfig } from "./config/schema.ts";
import { openEmbeddedServer } from "./embedded/server.ts";
import type { Logger } from "./logging.ts";
import { memoryChangeFeed } from "./memory/contents/change-feed.ts";
import { memoryStorage } from "./memory/storage.ts";
import type { Gauges } from "./metrics.ts";
import { openPostgresChangeFeed } from "./postgres/changes/feed.ts";
import { type Address, withConnection } from "./postgres/connection.ts";
import { migrate } from "./postgres/migrate.ts";
import { openPools, poolUse } from "./postgres/pool.ts";
import { postgresStorage } from "./postgres/storage.ts";

/** `direct` bypasses any pooler, which can carry neither LISTEN nor a long session. */
type Addresses = { pooled: Address; direct: Address };

/** From here on the embedded server and an external one are the same thing: an address. */
export const reachPostgres = async (
  config: DatabaseConfig,
  log: Logger,
  closers: Closers,
): Promise<Addresses> => {
  if (config.kind !== "embedded") {
    const { direct_url: url, password, ssl } = config;
    return { pooled: config, direct: url ? { url, password, ssl } : config };
  }
  const { address, close } = await openEmbeddedServer(config.directory, log);
  closers.add(close);
  return { pooled: address, direct: address };
};

export type Database = {
  storage: Storage;
  changes: ChangeFeed;
  poolUse: Gauges["poolUse"];
};

/** Opens the configured kind of database, migrated and ready. */
export const openDatabase = async (
  config: DatabaseConfig,
  log: Logger,
  closers: Closers,
): Promise<Database> => {
  if (config.kind === "memory") {
    log.warn("The database is in memory: nothing is kept when the service stops");
    return {
      storage: memoryStorage(),
      changes: memoryChangeFeed().feed,
      poolUse: () => [],
    };
  }
  const { pooled, direct } = await reachPostgres(config, log, closers);
  await withConnection(direct, (client) => migrate(client, log));
  // A wrong pooler address should stop the start, not the first request.
  if (pooled !== direct) await withConnection(pooled, async () => {});
  const pools = openPools(pooled, config, closers);
  return {
    storage: postgresStorage(pools),
    poolUse: () => poolUse(pools),
    changes: await openPostgresChangeFeed(pools.db.$client, direct, log, closers),
  };
};
