import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { text } from "node:stream/consumers";

/** The system account that PostgreSQL's programs run as. An empty one means the current user. */
export type Account = { uid?: number; gid?: number };

export const isRoot = (): boolean => process.getuid?.() === 0;

// PostgreSQL refuses to run as root. This id belongs to no account, so that, unlike with `nobody`
// or `postgres`, no other program on the machine shares the server's access to the data.
const UNUSED_ID = 65_529;

/** Under root, the server runs as the owner of the existing data, or else as the unused id. */
export const serverAccount = (dataDirectory: string): Account => {
  if (!isRoot()) return {};
  const owner = statSync(dataDirectory, { throwIfNoEntry: false });
  return owner?.uid ? { uid: owner.uid, gid: owner.gid } : { uid: UNUSED_ID, gid: UNUSED_ID };
};

/** initdb, unlike the server, insists on an account that has a name. */
export const initdbAccount = (): Account => {
  if (!isRoot()) return {};
  const [, uid = 65_534, gid = 65_534] =
    /^nobody:[^:]*:(\d+):(\d+)/m.exec(readFileSync("/etc/passwd", "utf8")) ?? [];
  return { uid: Number(uid), gid: Number(gid) };
};

/** Runs a shell test as the account, and with its permissions. The paths are $0 and $1. */
export const shellTestAs = (account: Account, test: string, ...paths: string[]): boolean =>
  spawnSync("/bin/sh", ["-c", test, ...paths], { ...account, cwd: "/" }).status === 0;

/** Whether the account can enter a directory or run a file. */
export const canReach = (account: Account, path: string): boolean =>
  account.uid === undefined || shellTestAs(account, 'test -x "$0"', path);

/** Keeps PGPORT, PGDATA and the service's secrets away from PostgreSQL's programs. */
export const cleanEnvironment = (): NodeJS.ProcessEnv => ({
  PATH: process.env.PATH,
  SystemRoot: process.env.SystemRoot,
  // On macOS the server won't start without a locale.
  LC_ALL: "C",
});

export const runAs = async (account: Account, program: string, args: string[]): Promise<void> => {
  const child = spawn(program, args, {
    ...account,
    cwd: "/",
    env: cleanEnvironment(),
    stdio: ["ignore", "ignore", "pipe"],
    // Detached from Ctrl-C: after an interrupted probe, initdb would go on with lower limits.
    detached: true,
  });
  const [stderr, [code, signal]] = await Promise.all([text(child.stderr), once(child, "exit")]);
  if (code !== 0) throw new Error(`${program} ended with ${code ?? signal}: ${stderr}`);
};
