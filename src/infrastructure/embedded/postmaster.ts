import { spawn } from "node:child_process";
import { once } from "node:events";
import { open, readFile, rm } from "node:fs/promises";
import { connect } from "node:net";
import { basename, join } from "node:path";
import { cleanEnvironment, runAs } from "./account.ts";
import type { Cluster } from "./cluster.ts";
import type { Endpoint } from "./endpoint.ts";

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

// PostgreSQL clears a lock whose process is gone. But after a reboot the id may belong to another
// program, and in a container a killed server may linger as a zombie.
const clearStaleLocks = async ({ data }: Cluster, endpoint: Endpoint): Promise<void> => {
  for (const lock of [join(data, "postmaster.pid"), `${socketOf(endpoint)}.lock`]) {
    const pid = Number.parseInt(await readFile(lock, "utf8").catch(() => ""), 10);
    const command = await readFile(`/proc/${pid}/cmdline`, "utf8").catch(() => undefined);
    const program = command?.split("\0")[0];
    if (program !== undefined && basename(program) !== "postgres") await rm(lock, { force: true });
  }
};

/** Starts a server, and settles when that one exits. PostgreSQL's own lock admits only one. */
export const runPostmaster = async (cluster: Cluster, endpoint: Endpoint): Promise<void> => {
  await clearStaleLocks(cluster, endpoint);
  const settings = [...SETTINGS, ...endpoint.settings].flatMap((setting) => ["-c", setting]);
  const log = await open(cluster.logFile, "a", 0o600);
  const server = spawn(cluster.binaries.postgres, ["-D", cluster.data, ...settings], {
    ...cluster.account,
    cwd: "/",
    env: cleanEnvironment(),
    stdio: ["ignore", log.fd, log.fd],
    // Out of reach of Ctrl-C, which would stop it under the requests that are still open.
    detached: true,
  });
  server.unref();
  await Promise.all([once(server, "exit"), log.close()]);
};

export const stopPostmaster = ({ account, binaries, data }: Cluster): Promise<void> =>
  runAs(account, binaries.pg_ctl, ["stop", "--mode=fast", "--wait", `--pgdata=${data}`]);

export const lastLogLines = async ({ logFile }: Cluster): Promise<string> =>
  (await readFile(logFile, "utf8")).trimEnd().split("\n").slice(-3).join("\n");
