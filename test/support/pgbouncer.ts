import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { onTestFinished, vi } from "vitest";
import { query } from "./database.ts";
import { freePort } from "./free-port.ts";

/** Starts PgBouncer in front of a database, and returns the address that goes through it. */
export const behindPgBouncer = async (database, mode) => {
  const folder = mkdtempSync(join(tmpdir(), "pgbouncer-"));
  const pooled = { ...database, host: "127.0.0.1", port: await freePort() };
  chmodSync(folder, 0o755);
  writeFileSync(join(folder, "users"), `"${database.user}" "${database.password}"\n`);
  const settings = [
    "[databases]",
    `* = host=127.0.0.1 port=${await forwardedPort(database)}`,
    "[pgbouncer]",
    "listen_addr = 127.0.0.1",
    `listen_port = ${pooled.port}`,
    "unix_socket_dir =",
    "auth_type = scram-sha-256",
    "auth_file = users",
    `pool_mode = ${mode}`,
  ];
  writeFileSync(join(folder, "ini"), settings.join("\n"));
  const user = process.getuid() === 0 ? ["--user", "nobody"] : [];
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const pooler = spawn("pgbouncer", [...user, "ini"], { cwd: folder, env, stdio: "ignore" });
  onTestFinished(() => {
    pooler.kill("SIGKILL");
    rmSync(folder, { recursive: true });
  });
  await once(pooler, "spawn");
  await vi.waitFor(() => query(pooled, "select"), 10_000);
  return pooled;
};

/** Forwards a TCP port to the server, because PgBouncer's user can't reach the embedded socket. */
const forwardedPort = async ({ host, port }) => {
  const target = host.startsWith("/") ? { path: `${host}/.s.PGSQL.${port}` } : { host, port };
  const server = createServer((near) => pipeline(near, connect(target), near, () => {}));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return server.address().port;
};
