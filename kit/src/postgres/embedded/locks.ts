import { readFile, rm, stat } from "node:fs/promises";
import { basename } from "node:path";
import { shellTestAs } from "./account.ts";
import type { Cluster } from "./cluster.ts";

// A starting server creates its lock, and only then writes to it.
const WRITTEN_WITHIN_MS = 2000;

/** Tells whether a lock file is held by this cluster's server, is surely stale, or is in doubt. */
const holderOf = async (lock: string, { account, data }: Cluster) => {
  const text = await readFile(lock, "utf8");
  const pid = Number.parseInt(text, 10);
  if (Number.isNaN(pid)) {
    return (await stat(lock)).mtimeMs < Date.now() - WRITTEN_WITHIN_MS ? "stale" : "unknown";
  }
  const [program = ""] = (await readFile(`/proc/${pid}/cmdline`, "utf8")).split("\0");
  if (basename(program) !== "postgres") return "stale";
  // A server's working directory is its data directory, even if that has been renamed since.
  const cwd = `/proc/${pid}/cwd`;
  if (shellTestAs(account, 'test "$0" -ef "$1"', cwd, data)) {
    return /^ready/m.test(text) ? "serving" : "unknown";
  }
  return shellTestAs(account, 'test -d "$0" && test -d "$1"', cwd, data) ? "stale" : "unknown";
};

/**
 * Removes a stale lock file, and returns whether the cluster's own server holds the lock.
 * PostgreSQL removes it only if its process id is unused. But that id may belong to another program
 * after a reboot, to the original's server in a copied folder, or to a zombie.
 */
export const clearIfStale = async (lock: string, cluster: Cluster): Promise<boolean> => {
  const holder = await holderOf(lock, cluster).catch(() => "unknown");
  if (holder === "stale") await rm(lock, { force: true });
  return holder === "serving";
};
