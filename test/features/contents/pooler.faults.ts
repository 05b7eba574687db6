import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { expect, onTestFinished, test, vi } from "vitest";
import { query, unusualDatabase } from "../../support/database.ts";
import { bodyOf, startService } from "../../support/service.ts";

const freePort = async () => {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
};

/** PgBouncer with its defaults, before a database. Gives the address to use instead. */
const behindPgBouncer = async (database, mode) => {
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

/** The embedded server's socket is closed to PgBouncer's user. */
const forwardedPort = async ({ host, port }) => {
  const target = host.startsWith("/") ? { path: `${host}/.s.PGSQL.${port}` } : { host, port };
  const server = createServer((near) => pipeline(near, connect(target), near, () => {}));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return server.address().port;
};

test.each(["session", "transaction"])("a default PgBouncer in %s mode works", async (mode) => {
  const database = await behindPgBouncer(await unusualDatabase(), mode);
  const service = await startService({ database });
  expect(JSON.stringify(service.logs)).toMatch(/unsupported startup parameter.+prepare = false/);
  expect((await service.send("GET", "/readiness")).status).toBe(200);

  const user = await service.signUp();
  const add = () => user.send("POST", "/v1/contents", { json: { message: "é\\", tags: ["NULL"] } });
  const added = await Promise.all(Array.from({ length: 24 }, () => bodyOf(add(), 201)));
  expect(await bodyOf(user.send("GET", `/v1/contents/${added[0].id}`))).toEqual(added[0]);
  expect(await query(database, "select name, count from tags")).toEqual([
    { name: "NULL", count: 24 },
  ]);
  if (mode === "session") {
    const listeners = "select from pg_stat_activity where usename = user and query ilike 'listen%'";
    expect(await query(database, listeners)).toHaveLength(1);
  }
});
