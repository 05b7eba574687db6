import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { open, readFile, stat } from "node:fs/promises";
import { connect } from "node:net";
import { join, resolve } from "node:path";
import { FatalError } from "../../runtime/fatal-error.ts";
import { cleanEnvironment, runAs } from "./account.ts";
import type { Cluster } from "./cluster.ts";
import type { Endpoint } from "./endpoint.ts";
import { clearIfStale } from "./locks.ts";

const SETTINGS = [
  "fsync=on",
  "max_wal_size=2GB",
  // A failed statement and its details would put users' text into the log.
  "log_min_error_statement=panic",
  "log_error_verbosity=terse",
  "log_checkpoints=off",
];

const socketOf = ({ host, port }: Endpoint): string => join(host, `.s.PGSQL.${port}`);

export const isListening = async (endpoint: Endpoint): Promise<boolean> => {
  const socket = endpoint.host.startsWith("/") ? connect(socketOf(endpoint)) : connect(endpoint);
  try {
    await once(socket, "connect");
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
};

/** Whether the socket file is gone, as after a cleanup of /tmp. Only a restart makes it again. */
export const lacksSocket = (endpoint: Endpoint): boolean =>
  endpoint.host.startsWith("/") && !existsSync(socketOf(endpoint));

const prepareStart = async (cluster: Cluster, endpoint: Endpoint): Promise<void> => {
  const { data } = cluster;
  if (process.platform !== "win32" && (await stat(data)).mode & 0o027) {
    throw new FatalError(
      `PostgreSQL refuses ${data}, which is open to other users. Run: chmod -R go-rwx "${data}"`,
    );
  }
  const isServed = await clearIfStale(join(data, "postmaster.pid"), cluster);
  await clearIfStale(`${socketOf(endpoint)}.lock`, cluster);
  if (isServed && lacksSocket(endpoint)) await stopPostmaster(cluster);
};

/** Starts a server, and resolves when it exits. If one already runs, the new one exits at once. */
export const runPostmaster = async (
  cluster: Cluster,
  endpoint: Endpoint,
  stop: AbortSignal,
): Promise<void> => {
  await prepareStart(cluster, endpoint);
  const settings = [...SETTINGS, ...endpoint.settings].flatMap((setting) => ["-c", setting]);
  const log = await open(cluster.logFile, "a", 0o600);
  const server = spawn(cluster.binaries.postgres, ["-D", cluster.data, ...settings], {
    ...cluster.account,
    cwd: "/",
    env: cleanEnvironment(),
    stdio: ["ignore", log.fd, log.fd],
    // Detached from Ctrl-C, which would stop the server while requests are still open.
    detached: true,
  });
  server.unref();
  const shutDown = () => {
    server.ref();
    server.kill("SIGINT");
  };
  if (stop.aborted) shutDown();
  else stop.addEventListener("abort", shutDown);
  await Promise.all([once(server, "exit"), log.close()]);
};

export const stopPostmaster = ({ account, binaries, data }: Cluster): Promise<void> =>
  runAs(account, binaries.pg_ctl, ["stop", "--mode=fast", "--wait", `--pgdata=${data}`])
    // It fails if the server has stopped already.
    .catch(() => {});

export const whyItFailed = async ({ logFile, data }: Cluster): Promise<Error> => {
  const lines = (await readFile(logFile, "utf8")).trimEnd().split("\n").slice(-3);
  // Each try logs the same error, so times and process ids are removed to drop the repeats.
  const reason = [...new Set(lines.map((line) => line.replace(/^.*?\[\d+\] /, "")))].join("\n");
  const lock = /lock file "(.+?)"/.exec(reason)?.[1];
  if (!lock) return new Error(`${reason}\nIts log is ${logFile}.`);
  return new FatalError(
    `The embedded PostgreSQL can't start: ${reason}\n` +
      `If no server is running on ${data}, remove ${resolve(data, lock)}. If one is, stop it.`,
  );
};
