import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Sql } from "postgres";
import { cleanUpOnInterrupt } from "../../runtime/cleanups.ts";
import { FatalError, messageOf } from "../../runtime/fatal-error.ts";
import type { Logger } from "../../runtime/logging.ts";
import type { Project } from "../../runtime/project.ts";
import type { Address } from "../address/resolve.ts";
import { createClient } from "../connection.ts";
import { prepareBinaries } from "./binaries.ts";
import { type Cluster, prepareCluster } from "./cluster.ts";
import { prepareDirectory } from "./directory.ts";
import { type Endpoint, prepareEndpoint } from "./endpoint.ts";
import { lacksSocket, stopPostmaster } from "./postmaster.ts";
import { ensureRunning } from "./running.ts";

export type EmbeddedServer = { address: Address; close: () => Promise<void> };

// Each process that uses the server holds a "lease": a connection with this name. The first process
// starts the server and the last one stops it. A killed process loses its lease by itself.
const leaseName = ({ name }: Cluster): string => `${name} lease`;

const WATCH_INTERVAL_MS = 500;

/** Restarts the server whenever it is down or has lost its socket, until `stop` aborts. */
const watch = async (
  cluster: Cluster,
  endpoint: Endpoint,
  lease: Sql,
  log: Logger,
  stop: AbortSignal,
) => {
  while (await sleep(WATCH_INTERVAL_MS, true, { signal: stop }).catch(() => false)) {
    const answers = await lease`select`.then(Boolean, () => false);
    if (answers && !lacksSocket(endpoint)) continue;
    log.warn(
      `The embedded database ${answers ? "has lost its socket" : "is down"}; starting it again`,
    );
    if (answers) await stopPostmaster(cluster);
    await ensureRunning(cluster, lease, stop).catch((error: unknown) => {
      if (!stop.aborted)
        log.error({ reason: messageOf(error) }, "The embedded database didn't start");
    });
  }
};

const leave = async (cluster: Cluster, lease: Sql): Promise<void> => {
  // The lease is given up first, so that of two processes leaving together, one finds no other.
  const others = await lease`select set_config('application_name', ${cluster.name}, false)`
    .then(() => lease`select from pg_stat_activity where application_name = ${leaseName(cluster)}`)
    .catch(() => []);
  await lease.end({ timeout: 1 });
  if (others.length === 0) await stopPostmaster(cluster);
};

const open = async (
  name: string,
  configured: string,
  log: Logger,
  closing: AbortSignal,
): Promise<EmbeddedServer> => {
  const directory = await prepareDirectory(name, configured);
  const cluster = await prepareCluster(
    name,
    directory,
    await prepareBinaries(name, directory),
    log,
  );
  const endpoint = await prepareEndpoint(cluster);
  const { host, port } = endpoint;
  const { password } = cluster;
  const address = {
    host,
    port,
    user: name,
    password,
    dbname: "postgres",
    ssl: false,
    isolated: true,
    applicationName: name,
  };
  const lease = createClient(address, {
    max: 1,
    max_lifetime: null,
    backoff: () => 0.01,
    connection: { application_name: leaseName(cluster) },
  });
  await ensureRunning(cluster, lease, closing).catch(async (error: unknown) => {
    await lease.end({ timeout: 0 });
    throw error;
  });
  const link = directory === resolve(configured) ? "" : `, linked from ${configured}`;
  log.info(
    { binaries: cluster.binaries.postgres },
    `The embedded PostgreSQL keeps its data in ${directory}${link}`,
  );

  const watching = watch(cluster, endpoint, lease, log, closing);
  return {
    address,
    async close() {
      await watching;
      await leave(cluster, lease);
    },
  };
};

/**
 * Starts the embedded PostgreSQL for a directory, or joins it if another process has started it. It
 * is kept running until `close`, and stops when its last process has closed.
 */
export const openEmbeddedServer = async (
  { name }: Project,
  directory: string,
  log: Logger,
): Promise<EmbeddedServer> => {
  const closing = new AbortController();
  const opened = open(name, directory, log, closing.signal);
  const close = cleanUpOnInterrupt(async () => {
    closing.abort();
    // A start that fails has tidied up after itself.
    await (await opened.catch(() => undefined))?.close();
  });
  try {
    return { address: (await opened).address, close };
  } catch (error) {
    await close();
    if (error instanceof FatalError) throw error;
    throw new FatalError(
      `Can't start the embedded PostgreSQL in ${directory}: ${messageOf(error).trim()}\n` +
        "To use an external server instead, set DATABASE_URL=postgres://user:password@host/dbname.",
    );
  }
};
