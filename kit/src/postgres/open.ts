import type { Transaction } from "../domain/transaction.ts";
import type { Closers } from "../runtime/closers.ts";
import type { DatabaseConfig } from "../runtime/config/settings.ts";
import type { Logger } from "../runtime/logging.ts";
import type { Metrics } from "../runtime/metrics.ts";
import type { Project } from "../runtime/project.ts";
import type { Addresses } from "./address/configured.ts";
import { externalAddresses, warnOfUnusedAddress } from "./address/configured.ts";
import type { Address } from "./address/resolve.ts";
import { markInUse } from "./backup/in-use.ts";
import { withConnection } from "./connection.ts";
import { openEmbeddedServer } from "./embedded/server.ts";
import { migrate } from "./migrate.ts";
import { openPools } from "./open-pools.ts";
import type { Pools } from "./pool.ts";

/** Returns the database's addresses. For the embedded kind, it starts the server first. */
export const reachPostgres = async (
  project: Project,
  config: DatabaseConfig,
  log: Logger,
  closers: Closers,
): Promise<Addresses> => {
  if (config.kind !== "embedded") return externalAddresses(project, config, log);
  warnOfUnusedAddress(config, log);
  const { address, close } = await openEmbeddedServer(project, config.directory, log);
  closers.add(close);
  return { pooled: address, direct: address };
};

/** An open database: its pools, its transactions, and an address that bypasses any pooler. */
export type PostgresDatabase = Pools & {
  kind: "postgres";
  direct: Address;
  transaction: Transaction;
};

/** Opens and migrates the embedded or external database. While it is open, restores are refused. */
export const openPostgres = async (
  project: Project,
  config: DatabaseConfig,
  log: Logger,
  closers: Closers,
): Promise<PostgresDatabase> => {
  const { pooled, direct } = await reachPostgres(project, config, log, closers);
  await withConnection(direct, (client) => migrate(project, client, log));
  const pools = await openPools(project, pooled, config, log, closers);
  await markInUse(project, direct, closers);
  return { kind: "postgres", direct, ...pools };
};

/** Adds a gauge of each pool's busy and idle connections and waiting queries. */
export const measurePools = ({ db, slow }: Pools, metrics: Metrics): void => {
  const help = "Connections in use or idle, and queries waiting.";
  metrics.gauge({ name: "db_pool", help, labels: ["pool", "state"] }, () =>
    Object.entries({ requests: db, bulk: slow }).flatMap(([pool, { $client }]) => {
      const { connections, idle, waiting } = $client.stats;
      const counts = { busy: connections - idle, idle, waiting };
      return Object.entries(counts).map(([state, value]) => ({ pool, state, value }));
    }),
  );
};
