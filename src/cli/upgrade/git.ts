import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { codeOf } from "#kit/runtime";
import type { Merged, Sides } from "./change.ts";

/** `git merge-file` exits with its number of conflicts, up to this. More means that it failed. */
const MOST_CONFLICTS = 127;

const git = (cwd: string, args: string[], highestStatus = 0) => {
  // Git's messages must be in English, because one is matched below.
  const env = { ...process.env, LC_ALL: "C", GIT_OPTIONAL_LOCKS: "0" };
  const { error, status, signal, stdout, stderr } = spawnSync("git", args, {
    cwd,
    env,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (codeOf(error) === "ENOENT") throw new Error("it needs git, which is not on the PATH");
  if (error) throw error;
  if (status !== null && status <= highestStatus) return { status, stdout };
  if (stderr.includes("not a git repository")) {
    throw new Error(
      "it is not in a git repository, so an upgrade could not be undone. There, run " +
        "`git init && git add -A && git commit -m Start`",
    );
  }
  throw new Error(`git ${args[0]} failed: ${stderr.trim() || signal}`);
};

/** Throws unless all in the folder is committed. The rest of its repository doesn't matter. */
export const checkClean = (folder: string): void => {
  const { stdout } = git(folder, ["status", "--porcelain", "--untracked-files=normal", "--", "."]);
  const [first, ...others] = stdout.split("\n").filter(Boolean);
  if (!first) return;
  const more = others.length > 0 ? ` and ${others.length} more` : "";
  throw new Error(
    `it has uncommitted changes (${first.slice("XY ".length)}${more}). Commit or stash them first`,
  );
};

/** The files that git can bring back: neither ignored, nor set to have their changes overlooked. */
export const trackedFiles = (folder: string): Set<string> => {
  const entries = git(folder, ["ls-files", "-v", "-z"]).stdout.split("\0");
  return new Set(entries.filter((one) => one.startsWith("H ")).map((one) => one.slice(2)));
};

/** One conflict in what `mergeLines` gives. Its groups are yours, the base and theirs. */
export const CONFLICT: RegExp =
  /^<{7} yours\n(.*?)^\|{7} old template\n(.*?)^={7}\n(.*?)^>{7} new template\n/gms;

export const mergeLines = (sides: Sides<string>): Merged => {
  const scratch = mkdtempSync(join(tmpdir(), "merge-"));
  try {
    for (const [name, text] of Object.entries(sides)) writeFileSync(join(scratch, name), text);
    const labels = ["-L", "yours", "-L", "old template", "-L", "new template"];
    const args = ["merge-file", "--stdout", "--diff3", ...labels, "yours", "base", "theirs"];
    const { status, stdout } = git(scratch, args, MOST_CONFLICTS);
    return { text: stdout, hasConflict: status > 0 };
  } finally {
    rmSync(scratch, { recursive: true });
  }
};
