import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { pino } from "pino";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { type Address, migrate, openEmbeddedServer, withConnection } from "#kit/postgres";
import { project } from "../../../src/project.ts";
import { DATA, spawnCommand } from "../../support/command.ts";
import { query } from "../../support/database.ts";
import { scratchFolder } from "../../support/scratch.ts";

const log = pino({ level: "silent" });
const soon = (read) => expect.poll(read, { interval: 20, timeout: 30_000 });

const open = async (directory) => {
  const server = await openEmbeddedServer(project, directory, log);
  onTestFinished(server.close);
  return server;
};

test("Ctrl-C during the first start leaves no scratch folder, and a database with the usual limits", async () => {
  const { cwd, pid, exited } = spawnCommand([], { detached: true });
  const folder = join(cwd, DATA);
  const isBuilding = (name) => fs.existsSync(join(folder, name, "data/base/1"));
  await soon(() => fs.readdirSync(folder).some(isBuilding)).toBe(true);
  process.kill(-pid, "SIGINT");
  await exited;
  expect(fs.readdirSync(folder).join()).not.toContain("initdb");
  expect(fs.existsSync(join(folder, "data/postmaster.pid"))).toBe(false);
  const { address } = await open(folder);
  const made = "select datctype, current_setting('max_connections') as most from pg_database";
  expect(await query(address, made)).toContainEqual({
    datctype: expect.stringContaining("UTF-8"),
    most: "100",
  });
});

// Making a database takes seconds, so these tests share one. Each leaves its server stopped.
describe("an embedded database", () => {
  // The path is too long for a socket, which therefore gets a folder in /tmp.
  const cwd = scratchFolder("long".repeat(20));
  const folder = join(cwd, DATA);
  const data = join(folder, "data");
  const lock = join(data, "postmaster.pid");
  let address: Address;

  beforeAll(async () => {
    // This is what a first start leaves if it is killed.
    for (const name of ["data", "initdb-killed"])
      fs.mkdirSync(join(folder, name), { recursive: true });
    const server = await openEmbeddedServer(project, folder, log);
    address = server.address;
    await withConnection(address, (sql) => migrate(project, sql, log)).finally(server.close);
  });

  test("removes the scratch folder of a killed first start", () => {
    expect(fs.readdirSync(folder)).not.toContain("initdb-killed");
  });

  test("restarts when its socket is deleted", async () => {
    await open(folder);
    fs.rmSync(address.host, { recursive: true });
    await soon(() => query(address, "select")).toHaveLength(1);
  });

  test("starts in a copy of its folder while the original runs", async () => {
    await open(folder);
    await query(address, "checkpoint");
    execFileSync("cp", ["-a", folder, join(cwd, "copy")]);
    const copy = await open(join(cwd, "copy"));
    expect(await query(copy.address, "show data_directory")).toEqual([
      { data_directory: fs.realpathSync(join(cwd, "copy/data")) },
    ]);
    await copy.close();
    expect(await query(address, "select")).toHaveLength(1);
  });

  test("starts despite an old, empty lock file", async () => {
    fs.writeFileSync(lock, "");
    fs.utimesSync(lock, 0, 0);
    await open(folder);
    expect(await query(address, "select")).toHaveLength(1);
  });

  test("stops when a signal ends the command that started it", async () => {
    // Nobody reads the pipe, so the backup waits with the server running.
    execFileSync("mkfifo", [join(cwd, "pipe")]);
    const backup = spawnCommand(["backup", "pipe"], { cwd });
    await soon(() => query(address, "select")).toHaveLength(1);
    await backup.stop("SIGHUP");
    expect([backup.child.signalCode, fs.existsSync(lock)]).toEqual(["SIGHUP", false]);
  });

  test("refuses a folder that is open to other users, and says how to close it", async () => {
    fs.chmodSync(data, 0o770);
    onTestFinished(() => fs.chmodSync(data, 0o700));
    await expect(open(folder)).rejects.toThrow("chmod -R go-rwx");
  });

  test("leaves no server running if the login fails", async () => {
    const file = join(data, `${project.name}.password`);
    fs.writeFileSync(file, "wrong");
    onTestFinished(() => fs.writeFileSync(file, address.password));
    await expect(open(folder)).rejects.toThrow("password authentication failed");
    expect(fs.existsSync(lock)).toBe(false);
  });
});
