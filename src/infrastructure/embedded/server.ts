import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Sql } from "postgres";
import { codeOf, FatalError, messageOf } from "../fatal-error.ts";
import type { Logger } from "../logging.ts";
import { type Address, createClient } from "../postgres/connection.ts";
import { NAME } from "../project.ts";
import { prepareBinaries } from "./binaries.ts";
import { type Cluster, prepareCluster, SUPERUSER } from "./cluster.ts";
import { prepareDirectory } from "./directory.ts";
import { prepareEndpoint } from "./endpoint.ts";
import { isListening, lastLogLines, runPostmaster, stopPostmaster } from "./postmaster.ts";

export type EmbeddedServer = { address: Address; close: () => Promise<void> };

// Every process that uses the server holds a connection of this name. Whoever comes first starts
// the server, whoever leaves last stops it, and a killed process loses its lease by itself.
const LEASE = `${NAME} lease`;

const WATCH_INTERVAL_MS = 500;
// A killed server's children take a moment to notice, and no new one can start until they have.
const MAX_FAILED_STARTS = 20;
const STARTING_OR_STOPPING = /^(57P|CONNECT|ECONN|ENOENT|EPIPE)/;

/** Returns once the server answers, starting it if need be. Crash recovery may take a while. */
const ensureRunning = async (cluster: Cluster, lease: Sql): Promise<void> => {
  let starts = 0;
  let running = false;
  let launchError: unknown;
  for (;;) {
    try {
      await lease`select`;
      return;
    } catch (error) {
      if (!STARTING_OR_STOPPING.test(codeOf(error) ?? "")) throw error;
    }
    const endpoint = await prepareEndpoint(cluster);
    if (launchError) throw launchError;
    if (!running && !(await isListening(endpoint))) {
      if (starts === MAX_FAILED_STARTS) throw new Error(await lastLogLines(cluster));
      await sleep(starts === 0 ? 0 : 200);
      starts += 1;
      running = true;
      runPostmaster(cluster, endpoint)
        .catch((error: unknown) => {
          launchError = error;
        })
        .finally(() => {
          running = false;
        });
    }
    await sleep(20);
  }
};

const watch = async (cluster: Cluster, lease: Sql, log: Logger, stop: AbortSignal) => {
  while (await sleep(WATCH_INTERVAL_MS, true, { signal: stop }).catch(() => false)) {
    try {
      await lease`select`;
    } catch {
      log.warn("The embedded database is down; starting it again");
      await ensureRunning(cluster, lease).catch((error: unknown) =>
        log.error({ reason: messageOf(error) }, "The embedded database didn't start"),
      );
    }
  }
};

const leave = async (cluster: Cluster, lease: Sql): Promise<void> => {
  // The lease goes first, so that of two processes leaving together at least one finds no other.
  const others = await lease`select set_config('application_name', ${NAME}, false)`
    .then(() => lease`select from pg_stat_activity where application_name = ${LEASE}`)
    .catch(() => []);
  await lease.end({ timeout: 1 });
  // It fails if the server has stopped already.
  if (others.length === 0) await stopPostmaster(cluster).catch(() => {});
};

const open = async (configured: string, log: Logger): Promise<EmbeddedServer> => {
  const directory = await prepareDirectory(configured);
  const cluster = await prepareCluster(directory, await prepareBinaries(directory));
  const { host, port } = await prepareEndpoint(cluster);
  const { password } = cluster;
  const address = { host, port, user: SUPERUSER, password, dbname: "postgres", ssl: false };
  const lease = createClient(address, {
    max: 1,
    max_lifetime: null,
    backoff: () => 0.01,
    connection: { application_name: LEASE },
  });
  await ensureRunning(cluster, lease).catch(async (error: unknown) => {
    await lease.end({ timeout: 0 });
    throw error;
  });
  const link = directory === resolve(configured) ? "" : `, linked from ${configured}`;
  log.info(
    { binaries: cluster.binaries.postgres },
    `The embedded PostgreSQL keeps its data in ${directory}${link}`,
  );

  const closing = new AbortController();
  const watching = watch(cluster, lease, log, closing.signal);
  return {
    address,
    async close() {
      closing.abort();
      await watching;
      await leave(cluster, lease);
    },
  };
};

/** Starts or joins the server for a directory, and keeps it running until `close`. */
export const openEmbeddedServer = (directory: string, log: Logger): Promise<EmbeddedServer> =>
  open(directory, log).catch((error: unknown) => {
    if (error instanceof FatalError) throw error;
    throw new FatalError(
      `Can't start the embedded PostgreSQL in ${directory}: ${messageOf(error).trim()}\n` +
        "To use an external server instead, set DATABASE_URL=postgres://user:password@host/dbname.",
    );
  });
