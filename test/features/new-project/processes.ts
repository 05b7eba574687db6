import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { promisify } from "node:util";

/** Runs a program, and gives what it printed. If it fails, the error has all that it printed. */
export const outputOf = async ([command, ...args], { cwd, env }) => {
  const running = promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 });
  const { stdout } = await running.catch((error) => {
    throw new Error(`${command} ${args.join(" ")} failed:\n${error.stdout}${error.stderr}`);
  });
  return stdout;
};

/** Starts the service of this title on a free port, until the test ends or `stop` is called. */
export const startProcess = async ([command, ...args], { cwd, env, title, onTestFinished }) => {
  const options = { cwd, env: { ...env, PORT: "0" }, stdio: ["ignore", "pipe", 2] };
  const service = spawn(command, args, options);
  const exited = once(service, "exit");
  const stop = () => service.kill() && exited;
  onTestFinished(stop);
  for await (const line of createInterface(service.stdout)) {
    const [, url] = new RegExp(`${title} is at (\\S+)`).exec(line) ?? [];
    if (url) return { url, stop };
  }
  throw new Error(`Nothing started in ${cwd}.`);
};
