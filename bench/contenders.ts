import { spawn } from "node:child_process";
import { once } from "node:events";
import { openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Address } from "#kit/postgres";
import type { Closers, Project } from "#kit/runtime";
import type { UserId } from "../src/domain/accounts/user.ts";
import { project } from "../src/project.ts";
import { headersOf, type Request, type Target } from "./load.ts";

export type Contender = Target & { peakMegabytes: () => number; stop: () => unknown };
export type User = { userId: UserId; headers: Target["headers"] };
export type Tagger = Contender & User;

/** The working folder of the servers under test, and the closers that stop them. */
export type Arena = { folder: string; closers: Closers };

export const credentialsOf = (username: string): string =>
  JSON.stringify({ username, password: "bench password" });

const start = async (args: string[], env: NodeJS.ProcessEnv, { folder, closers }: Arena) => {
  const log = join(folder, `${performance.now()}.log`);
  const child = spawn(process.execPath, args, {
    cwd: folder,
    env,
    stdio: ["ignore", openSync(log, "w"), "inherit"],
  });
  const exited = once(child, "exit");
  const stop = () => child.kill() && exited;
  closers.add(stop);
  const peakMegabytes = () =>
    process.platform === "linux"
      ? (Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))?.[1]) *
          1024) /
        1e6
      : Number.NaN;
  while (child.exitCode === null) {
    const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(readFileSync(log, "utf8")) ?? [];
    if (url) return { url, peakMegabytes, stop };
    await sleep(50);
  }
  throw new Error(`${args.at(-1)} didn't start`);
};

export const answerTo = async <T>({ url, headers }: Target, request: Request): Promise<T> => {
  const { method, path, body } = request;
  const response = await fetch(url + path, { method, body, headers: headersOf(request, headers) });
  const text = await response.text();
  if (!response.ok) throw new Error(`${path}: ${text}`);
  return JSON.parse(text);
};

/** Sends a POST if there is a body, and else a GET. Returns the parsed answer. */
export const call = <T>(target: Target, path: string, body?: string): Promise<T> =>
  answerTo(target, { path, body, method: body === undefined ? undefined : "POST" });

/** Starts a project's built command with its default settings, apart from those in `env`. */
export const startService = async (
  { root, prefix }: Pick<Project, "root" | "prefix">,
  address: Address,
  arena: Arena,
  env: NodeJS.ProcessEnv = {},
): Promise<Contender> => {
  const { host, port, user, password, dbname, ssl } = address;
  const settings = Object.entries({ host, port, user, password, dbname, ssl }).map(
    ([key, value]) => [`${prefix}database_${key}`.toUpperCase(), String(value)],
  );
  const started = await start(
    [join(root, "dist/main.js")],
    { PORT: "0", ...Object.fromEntries(settings), ...env },
    arena,
  );
  return { ...started, headers: {} };
};

export const signUp = async (server: Contender, username: string): Promise<Tagger> => {
  const anonymous = { ...server, headers: {} };
  const userId = await call<UserId>(anonymous, "/register", credentialsOf(username));
  const token = await call<string>(anonymous, "/login", credentialsOf(username));
  return { ...server, userId, headers: { Authorization: `Bearer ${token}` } };
};

/** Starts a baseline server. Requests to it carry this user's token. */
export const startBaseline = async (
  name: "contents-peer" | "notes-peer" | "original",
  address: Address,
  { userId, headers }: User,
  arena: Arena,
): Promise<Contender> => {
  const args = [
    // The kit's `serve` sets this V8 flag for itself, so the baselines get it too.
    "--no-allocation-site-pretenuring",
    "--import",
    import.meta.resolve("tsx"),
    join(project.root, `bench/baselines/${name}.ts`),
  ];
  return { ...(await start(args, { SETUP: JSON.stringify({ address, userId }) }, arena)), headers };
};
