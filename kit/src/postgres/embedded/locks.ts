import { readFile, rm, stat } from "node:fs/promises";
import { basename } from "node:path";
import { holdsFor } from "./account.ts";
import type { Cluster } from "./cluster.ts";

// A starting server creates its lock, and only then writes to it.
const WRITTEN_WITHIN_MS = 2000;

/** Whose a lock file is: this cluster's server's, surely not, or for PostgreSQL to judge. */
const holderOf = async (lock: string, { account, data }: Cluster) => {
  const text = await readFile(lock, "utf8");
  const pid = Number.parseInt(text, 10);
  if (Number.isNaN(pid)) {
    return (await stat(lock)).mtimeMs < Date.now() - WRITTEN_WITHIN_MS ? "stale" : "unknown";
  }
  const [program = ""] = (await readFile(`/proc/${pid}/cmdline`, "utf8")).split("\0");
  if (basename(program) !== "postgres") return "stale";
  // A server works in its data directory, under whatever name that has by now.
  const cwd = `/proc/${pid}/cwd`;
  if (holdsFor(account, 'test "$0" -ef "$1"', cwd, data)) {
    return /^ready/m.test(text) ? "serving" : "unknown";
  }
  return holdsFor(account, 'test -d "$0" && test -d "$1"', cwd, data) ? "stale" : "unknown";
};

/**
 * PostgreSQL clears a lock whose process is gone. But the id may be another program's after a reboot,
 * another server's in a copied folder, or a zombie's. Tells whether the cluster's own server holds it.
 */
export const clearIfStale = async (lock: string, cluster: Cluster): Promise<boolean> => {
  const holder = await holderOf(lock, cluster).catch(() => "unknown");
  if (holder === "stale") await rm(lock, { force: true });
  return holder === "serving";
};
