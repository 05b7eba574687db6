import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { project } from "../../src/project.ts";
import { variablesFor } from "./environment.ts";
import { scratchFolder } from "./scratch.ts";

/** The variables that point the command at a test database. */
export const environmentFor = (database) => variablesFor({ database });

/** Starts the built command. It is stopped when the test ends. */
export const spawnCommand = (
  args,
  { cwd = scratchFolder(), env = {}, input = "", detached = false, nodeFlags = [] } = {},
) => {
  const child = spawn(
    process.execPath,
    [...nodeFlags, join(project.root, "dist/main.js"), ...args],
    {
      cwd,
      detached,
      env: {
        PATH: process.env.PATH,
        PORT: "0",
        ...variablesFor({ auth: { bcrypt_cost: 4 } }),
        ...env,
      },
    },
  );
  const seen = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      seen[stream] += text;
    });
  }
  // With null, the test writes the input itself.
  if (input !== null) child.stdin.end(input);
  const exited = once(child, "close").then(([code]) => ({ code, ...seen }));
  const stop = (signal = "SIGTERM") => {
    child.kill(signal);
    return exited;
  };
  onTestFinished(() => stop());
  return { child, pid: child.pid, cwd, seen, exited, stop };
};

/** Runs the command to its end. V8's optimiser is off, since it only slows so short a process. */
export const runCommand = (args, options?) =>
  spawnCommand(args, { nodeFlags: ["--no-opt"], ...options }).exited;

/** Starts the service as a process, and waits until it listens. */
export const serveCommand = async (options?) => {
  const running = spawnCommand([], options);
  await expect
    .poll(() => running.seen.stdout + running.seen.stderr, { interval: 20, timeout: 30_000 })
    .toMatch(/http:\S+\/docs/);
  return { ...running, url: /(http:\S+)\/docs/.exec(running.seen.stdout)[1] };
};

/** The embedded database's folder. */
export const DATA = `.${project.name}`;

export const postmasterPid = (cwd) =>
  Number.parseInt(readFileSync(join(cwd, DATA, "data/postmaster.pid"), "utf8"), 10);
