import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { packageFile } from "../../src/infrastructure/package.ts";
import { scratchFolder } from "./scratch.ts";

/** The variables that point the command at a test database. */
export const environmentFor = (database) =>
  Object.fromEntries(
    Object.entries(database).map(([key, value]) => [
      `TAGGER_DATABASE_${key.toUpperCase()}`,
      String(value),
    ]),
  );

/** Starts the built command. It is stopped when the test ends. */
export const spawnTagger = (args, { cwd = scratchFolder(), env = {}, input = "" } = {}) => {
  const child = spawn(process.execPath, [packageFile("dist/main.js"), ...args], {
    cwd,
    env: { PATH: process.env.PATH, PORT: "0", TAGGER_AUTH_BCRYPT_COST: "4", ...env },
  });
  const seen = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      seen[stream] += text;
    });
  }
  child.stdin.end(input);
  const exited = once(child, "close").then(([code]) => ({ code, ...seen }));
  const stop = (signal = "SIGTERM") => {
    child.kill(signal);
    return exited;
  };
  onTestFinished(() => stop());
  return { pid: child.pid, cwd, seen, exited, stop };
};

export const runTagger = (args, options?) => spawnTagger(args, options).exited;

/** Starts the service as a process, and waits until it listens. */
export const serveTagger = async (options?) => {
  const tagger = spawnTagger([], options);
  await expect
    .poll(() => tagger.seen.stdout + tagger.seen.stderr, { interval: 20, timeout: 30_000 })
    .toContain("/docs");
  return { ...tagger, url: /(http:\S+)\/docs/.exec(tagger.seen.stdout)[1] };
};

export const postmasterPid = (cwd) =>
  Number.parseInt(readFileSync(join(cwd, ".tagger/data/postmaster.pid"), "utf8"), 10);
