import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { backUp, openEmbeddedServer, restore, withConnection } from "#kit/postgres";
import { createKeyFileIfMissing, readKeyFile } from "../../../kit/src/auth/key-file.ts";
import { project } from "../../../src/project.ts";
import { DATA, environmentFor, runCommand, spawnCommand } from "../../support/command.ts";
import { freshDatabase, migratedDatabase, query } from "../../support/database.ts";
import { scratchFile, scratchFolder } from "../../support/scratch.ts";
import { startService } from "../../support/service.ts";

const soon = (read) => expect.poll(read, { interval: 20, timeout: 30_000 });

test.each([[["user", "list"]], [["user", "promote", "x"]], [["backup", "x"]], [["restore", "x"]]])(
  "%j creates nothing where there is no database",
  async (args) => {
    const [cwd, database] = [scratchFolder(), await freshDatabase()];
    for (const env of [{}, environmentFor(database)]) {
      expect(await runCommand(args, { cwd, env })).toMatchObject({
        code: 1,
        stderr: expect.stringMatching(/no database in|never used|no such file/),
      });
    }
    expect(fs.readdirSync(cwd)).toEqual([]);
    expect(await query(database, "select from pg_tables where schemaname = 'public'")).toEqual([]);
  },
);

test("Ctrl-C during the first start leaves neither a draft nor a worse database", async () => {
  const { cwd, pid, exited } = spawnCommand([], { detached: true });
  const folder = join(cwd, DATA);
  const isBuilding = (name) => fs.existsSync(join(folder, name, "data/base/1"));
  await soon(() => fs.readdirSync(folder).some(isBuilding)).toBe(true);
  process.kill(-pid, "SIGINT");
  await exited;
  expect(fs.readdirSync(folder).join()).not.toContain("initdb");
  expect(fs.existsSync(join(folder, "data/postmaster.pid"))).toBe(false);
  const { address, close } = await openEmbeddedServer(project, folder, pino({ level: "silent" }));
  onTestFinished(close);
  const made = "select datctype, current_setting('max_connections') as most from pg_database";
  expect(await query(address, made)).toContainEqual({
    datctype: expect.stringContaining("UTF-8"),
    most: "100",
  });
});

test("the embedded server gets over its troubles, and no signal leaves it running", async () => {
  const cwd = scratchFolder("long".repeat(20));
  const [folder, data] = [join(cwd, DATA), join(cwd, DATA, "data")];
  const lock = join(data, "postmaster.pid");
  const open = async (directory) => {
    const server = await openEmbeddedServer(project, directory, pino({ level: "silent" }));
    onTestFinished(server.close);
    return server;
  };
  for (const name of ["data", "initdb-killed"])
    fs.mkdirSync(join(folder, name), { recursive: true });
  const { address, close } = await open(folder);
  expect(fs.readdirSync(folder)).not.toContain("initdb-killed");

  fs.rmSync(address.host, { recursive: true });
  await soon(() => query(address, "select")).toHaveLength(1);

  await query(address, "checkpoint");
  execFileSync("cp", ["-a", folder, join(cwd, "copy")]);
  await (await open(join(cwd, "copy"))).close();
  await runCommand(["migrate"], { cwd });
  await close();

  // Nobody reads the pipe, so the backup waits with the server running.
  execFileSync("mkfifo", [join(cwd, "pipe")]);
  fs.writeFileSync(lock, "");
  fs.utimesSync(lock, 0, 0);
  const backup = spawnCommand(["backup", "pipe"], { cwd });
  await soon(() => query(address, "select")).toHaveLength(1);
  await backup.stop("SIGHUP");
  expect([backup.child.signalCode, fs.existsSync(lock)]).toEqual(["SIGHUP", false]);

  fs.chmodSync(data, 0o770);
  await expect(open(folder)).rejects.toThrow("chmod -R go-rwx");
  fs.chmodSync(data, 0o700);
  fs.writeFileSync(join(data, `${project.name}.password`), "wrong");
  await expect(open(folder)).rejects.toThrow("password");
  expect(fs.existsSync(lock)).toBe(false);
}, 90_000);

test("an interrupted backup leaves no draft, and sweeps a killed one's", async () => {
  const { database } = await startService({ database: await migratedDatabase() });
  const cwd = scratchFolder();
  const old = `x.${"0".repeat(36)}.tmp`;
  fs.writeFileSync(join(cwd, old), "");
  fs.utimesSync(join(cwd, old), 0, 0);
  await withConnection(database, async (sql) => {
    await sql.begin(async (tx) => {
      await tx`set local idle_in_transaction_session_timeout = 0`;
      await tx`lock users`;
      const { stop } = spawnCommand(["backup", "x"], { cwd, env: environmentFor(database) });
      await soon(() => fs.readdirSync(cwd).some((name) => name !== old)).toBe(true);
      await stop();
    });
  });
  expect(fs.readdirSync(cwd)).toEqual([]);
});

test("a password's first line is enough, a backup is piped, and look-alikes show", async () => {
  const [from, to] = [await freshDatabase(), await freshDatabase()];
  const create = spawnCommand(["user", "create", "x"], { env: environmentFor(from), input: null });
  create.child.stdin.write("open password\n");
  expect((await create.exited).code).toBe(0);
  await query(from, "update users set name = ' a b\u200b\u00a0 '");

  const cwd = scratchFolder();
  execFileSync("mkfifo", [join(cwd, "pipe")]);
  const backup = runCommand(["backup", "pipe"], { cwd, env: environmentFor(from) });
  const input = await buffer(fs.createReadStream(join(cwd, "pipe")));
  const env = environmentFor(to);
  expect([(await backup).code, (await runCommand(["restore", "-"], { env, input })).code]).toEqual([
    0, 0,
  ]);
  expect((await runCommand(["user", "list"], { env })).stdout).toContain(
    "\\u{20}a b\\u{200b}\\u{a0}\\u{20}\n",
  );
  expect(await runCommand(["backup", "-"], { env })).toMatchObject({
    code: 0,
    stdout: expect.not.stringContaining("Backed up"),
  });
});

test("a restore is kept out by a service, whatever connections are named", async () => {
  const service = await startService({ database: await migratedDatabase() });
  const { database } = service;
  const path = join(scratchFolder(), "backup");
  const restoring = (file = path) => withConnection(database, (sql) => restore(project, sql, file));
  const restoringBeside = (application_name) =>
    withConnection(database, () => restoring(), { connection: { application_name } });
  await withConnection(database, (sql) => backUp(project, sql, path));
  await expect(restoring(scratchFile(gzipSync('{}\n["end"]\n')))).rejects.toThrow("first line");

  const holders = `from pg_locks join pg_stat_activity using (pid)
    where mode = 'ShareLock' and locktype = 'advisory' and datname = current_database()`;
  const [{ pid }] = await query(database, `select pid, pg_terminate_backend(pid) ${holders}`);
  await soon(() => query(database, `select ${holders} and pid <> ${pid}`)).toHaveLength(1);
  await expect(restoring()).rejects.toThrow("in use");
  await service.close();
  await expect(restoringBeside(`${project.name} listener`)).rejects.toThrow("in use");
  // As a pooler's idle connection is named.
  await restoringBeside(project.name);
});

test("the key commands follow a link, and say which key still signs", async () => {
  const [cwd, shared] = [scratchFolder(), join(scratchFolder(), "key")];
  await createKeyFileIfMissing(shared);
  fs.symlinkSync(shared, join(cwd, ".jwk"));
  await runCommand(["key", "rotate", "--after", "600"], { cwd });
  const [{ jwk }, { kid }] = await readKeyFile(shared);
  expect(await runCommand(["key", "retire"], { cwd })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(
      `${kid} still signs, until ${new Date(jwk.nbf * 1000).toISOString()}`,
    ),
  });
});
