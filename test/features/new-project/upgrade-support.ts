import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { identityOf } from "../../../src/cli/new-project/identity.ts";
import { packRecord, RECORD_FILE } from "../../../src/cli/new-project/record.ts";
import { applyChanges } from "../../../src/cli/upgrade/apply.ts";
import { planUpgrade } from "../../../src/cli/upgrade/plan.ts";
import { scratchFolder } from "../../support/scratch.ts";

// Keeps the developer's git settings, and the variables of a git hook, away from these commands.
const env = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: "1" };
const AUTHOR = ["-c", "user.name=Test", "-c", "user.email=test@example.com"];

export const git = (cwd, ...args) =>
  execFileSync("git", [...AUTHOR, ...args], { cwd, env, encoding: "utf8", stdio: "pipe" });

/** Commits all, in a repository that is made if need be. */
export const commit = (folder) => {
  git(folder, "init", "--template=");
  git(folder, "add", "--all");
  git(folder, "commit", "--allow-empty", "--message", "Work");
};

export const read = (folder, path) => readFileSync(join(folder, path), "utf8");

/** Writes files by their paths, and deletes those that are given as null. */
export const write = (folder, files) => {
  for (const [path, data] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    if (data === null) rmSync(join(folder, path));
    else writeFileSync(join(folder, path), data);
  }
  return folder;
};

/** Replaces a part of a file, which must have it. */
export const edit = (folder, path, part, replacement) => {
  const text = read(folder, path);
  const edited = text.replace(part, replacement);
  if (edited === text) throw new Error(`${path} has no ${part}.`);
  write(folder, { [path]: edited });
};

/** The permissions and bytes of all that a folder holds, but for git's own. */
export const stateOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((path) => !/^\.git(\/|$)/.test(path))
      .map((path) => {
        const stats = statSync(join(folder, path));
        return [path, [stats.mode, stats.isFile() && readFileSync(join(folder, path), "latin1")]];
      }),
  );

/** The record of a made-up template. */
export const recordWith = (fields) => ({
  format: 1,
  version: "0.1.0",
  identity: identityOf("shop"),
  features: [],
  migration: "0000_extensions",
  kit: "vendor/kit-1.tgz",
  snapshot: {},
  files: {},
  ...fields,
});

/** A project from a made-up template, with edits of its own. It isn't committed. */
export const projectOf = (record, edits = {}, folder = scratchFolder()) => {
  write(folder, { ...record.files, [record.kit]: "old kit", [RECORD_FILE]: packRecord(record) });
  return write(folder, edits);
};

/** Gives what was done to each file but the record. */
export const upgrade = (folder, before, after, sql = "") => {
  const changes = planUpgrade(folder, { before, after, kit: Buffer.from("new kit"), sql });
  applyChanges(folder, changes);
  const listed = changes.filter(({ path }) => path !== RECORD_FILE);
  return Object.fromEntries(listed.map(({ path, action }) => [path, action]));
};
