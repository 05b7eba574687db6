import { execFile } from "node:child_process";
import { readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { pino } from "pino";
import { expect, onTestFinished, vi } from "vitest";
import { withConnection } from "#kit/postgres";
import { prepareBinaries } from "../../kit/src/postgres/embedded/binaries.ts";
import { prepareCluster } from "../../kit/src/postgres/embedded/cluster.ts";
import { runPostmaster } from "../../kit/src/postgres/embedded/postmaster.ts";
import { project } from "../../src/project.ts";
import { createDatabase } from "./create-database.ts";
import { query } from "./database.ts";
import { freePort } from "./free-port.ts";
import { scratchFolder } from "./scratch.ts";

const HOST = "127.0.0.1";

const SETTINGS = [
  `listen_addresses=${HOST}`,
  "unix_socket_directories=",
  // A killed server would leave its files in /dev/shm.
  "dynamic_shared_memory_type=mmap",
  "wal_keep_size=64MB",
  "wal_retrieve_retry_interval=100ms",
];

/** A server on loopback for the length of a test. It is not started yet. */
const serverOn = async (cluster) => {
  const port = await freePort();
  const endpoint = { host: HOST, port, settings: [...SETTINGS, `port=${port}`] };
  const { name: user, password, data } = cluster;
  const superuser = { host: HOST, port, user, password, dbname: "postgres" };
  let running: Promise<void> | undefined;
  let stalled: number | undefined;

  const signalReceiver = (signal) => {
    if (stalled) process.kill(stalled, signal);
    stalled = undefined;
  };
  const stop = async (signal) => {
    signalReceiver("SIGCONT");
    if (!running) return;
    process.kill(Number.parseInt(await readFile(join(data, "postmaster.pid"), "utf8"), 10), signal);
    await running;
  };
  onTestFinished(() => stop("SIGQUIT"));

  return {
    data,
    superuser,
    stop,
    /** Retries, since a server won't start while a killed one's processes are still ending. */
    start: () =>
      vi.waitFor(() => {
        running ??= runPostmaster(cluster, endpoint, new AbortController().signal).finally(() => {
          running = undefined;
        });
        return query(superuser, "select");
      }, 60_000),
    /** Stops the process that receives the primary's log. Its connection stays open. */
    async stall() {
      [{ pid: stalled }] = await query(superuser, "select pid from pg_stat_wal_receiver");
      process.kill(stalled, "SIGSTOP");
    },
    resume: () => signalReceiver("SIGCONT"),
    /** Ends a stalled receiver, so that what waits in its socket never arrives. */
    dropUnreceived: () => signalReceiver("SIGKILL"),
  };
};

/** Makes the standby anew from a copy of the stopped primary, and starts both. */
const replicate = async (primary, standby) => {
  await query(primary.superuser, "alter system set synchronous_standby_names = '*'");
  await primary.stop("SIGINT");
  // The folder is emptied but kept: a new server finds a killed one's shared memory by its inode.
  for (const name of await readdir(standby.data)) {
    await rm(join(standby.data, name), { recursive: true });
  }
  // Unlike Node's `cp`, this keeps the files' owner.
  await promisify(execFile)("cp", ["-a", `${primary.data}/.`, standby.data]);
  const { port, user, password } = primary.superuser;
  await writeFile(join(standby.data, "standby.signal"), "");
  await writeFile(
    join(standby.data, "postgresql.auto.conf"),
    `primary_conninfo = 'host=${HOST} port=${port} user=${user} password=${password}'\n`,
  );
  await Promise.all([primary.start(), standby.start()]);
  await expect
    .poll(() => query(primary.superuser, "select sync_state from pg_stat_replication"))
    .toEqual([{ sync_state: "sync" }]);
};

/** A primary and its synchronous standby, with an empty database whose owner is no superuser. */
export const startPair = async () => {
  const [first, second] = [scratchFolder(), scratchFolder()];
  const binaries = await prepareBinaries(project.name, first);
  const cluster = await prepareCluster(project.name, first, binaries, pino({ level: "silent" }));
  const primary = await serverOn(cluster);
  const standby = await serverOn({ ...cluster, data: second, logFile: join(first, "second.log") });
  await primary.start();
  const database = await withConnection(primary.superuser, createDatabase);
  await replicate(primary, standby);

  const { user, password, dbname } = database;
  const hosts = [primary, standby].map(({ superuser }) => `${HOST}:${superuser.port}`);
  const pair = {
    primary,
    standby,
    /** The first primary's [database] section. */
    database,
    /** A URL that connects to whichever server is the primary. */
    url: `postgres://${user}:${password}@${hosts}/${dbname}?target_session_attrs=primary`,
    /** Kills the primary and promotes the standby, which then waits for no other. */
    async failOver() {
      await pair.primary.stop("SIGKILL");
      [pair.primary, pair.standby] = [pair.standby, pair.primary];
      pair.primary.dropUnreceived();
      // Killing the receiver restarts the server, so the promotion is retried until it is back.
      const promote = "select pg_promote() where pg_is_in_recovery()";
      await vi.waitFor(() => query(pair.primary.superuser, promote), 60_000);
    },
    replicate: () => replicate(pair.primary, pair.standby),
  };
  return pair;
};
