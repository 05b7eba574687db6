import { execFileSync } from "node:child_process";
import {
  createReadStream,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { gunzipSync, gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { backUp, journalOf, knownMigrations, restore, withConnection } from "#kit/postgres";
import { tablesAfter } from "../../../kit/src/postgres/backup/format.ts";
import { applyMigrations, lockSchema } from "../../../kit/src/postgres/migrate.ts";
import { project } from "../../../src/project.ts";
import { personalToken, works } from "../../support/accounts.ts";
import { environmentFor, runCommand, serveCommand, spawnCommand } from "../../support/command.ts";
import { freshDatabase, migratedDatabase, query } from "../../support/database.ts";
import { scratchFile, scratchFolder } from "../../support/scratch.ts";
import { clientOf, logIn, signUp, startService, useService } from "../../support/service.ts";

const TABLES = "select tablename from pg_tables where schemaname = 'public'";

const soon = (read) => expect.poll(read, { interval: 20, timeout: 30_000 });

const backupOf = async (database) => {
  const path = join(scratchFolder(), "backup");
  await withConnection(database, (sql) => backUp(project, sql, path));
  return path;
};
const restoreInto = (database, path) =>
  withConnection(database, (sql) => restore(project, sql, path));

test("the commands move a running embedded database to an external one", async () => {
  const embedded = await serveCommand();
  const { cwd } = embedded;
  const user = await signUp(embedded.url, 'Zoë "\\\n\u2028');
  const script = await personalToken(embedded, user, "read");

  expect(await runCommand(["backup", "my backup"], { cwd })).toMatchObject({ code: 0 });
  expect(statSync(join(cwd, "my backup")).mode & 0o777).toBe(0o600);
  expect((await runCommand(["backup", "my backup"], { cwd })).stderr).toContain(
    "overwrites nothing",
  );

  const env = environmentFor(await freshDatabase());
  expect(await runCommand(["restore", "my backup"], { cwd, env })).toMatchObject({ code: 0 });
  const { url } = await serveCommand({ cwd, env });
  for (const { token } of [user, script, await logIn(url, user.username)]) {
    expect(await works(clientOf(url, token))).toBe(true);
  }
});

test.each(
  knownMigrations(project)
    .map((name, n) => [name, n])
    // The test stores a user, so the schema must have that table.
    .filter(([name]) => tablesAfter(project, [name]).includes("users")),
)("a backup taken at %s is restored, and migrated to today", async (_, n) => {
  const old = await freshDatabase();
  await withConnection(old, (sql) =>
    sql.begin(async (tx) => {
      await lockSchema(project, tx);
      await applyMigrations(project, tx, knownMigrations(project).slice(0, n + 1));
      await tx`insert into users values (gen_random_uuid(), 'Old', 'old', 'hash', 'user', false, now())`;
    }),
  );
  const target = await freshDatabase();
  await restoreInto(target, await backupOf(old));
  expect(await query(target, "select name from users")).toEqual([{ name: "Old" }]);
  expect(await query(target, `select from ${journalOf(project)}`)).toHaveLength(
    knownMigrations(project).length,
  );
});

test("a database that the service has never used gives no backup", async () => {
  const path = join(scratchFolder(), "backup");
  await expect(
    withConnection(await freshDatabase(), (sql) => backUp(project, sql, path)),
  ).rejects.toThrow("never used");
  expect(existsSync(path)).toBe(false);
});

test("an interrupted backup leaves no draft, and removes the draft of a killed one", async () => {
  const database = await migratedDatabase();
  const cwd = scratchFolder();
  const old = `x.${"0".repeat(36)}.tmp`;
  writeFileSync(join(cwd, old), "");
  utimesSync(join(cwd, old), 0, 0);
  await withConnection(database, async (sql) => {
    await sql.begin(async (tx) => {
      await tx`set local idle_in_transaction_session_timeout = 0`;
      await tx`lock users`;
      const { stop } = spawnCommand(["backup", "x"], { cwd, env: environmentFor(database) });
      await soon(() => readdirSync(cwd).some((name) => name !== old)).toBe(true);
      await stop();
    });
  });
  expect(readdirSync(cwd)).toEqual([]);
});

test("a backup goes through a named pipe, and is restored from standard input", async () => {
  const source = await startService({ database: await migratedDatabase() });
  await source.signUp("ada");
  const cwd = scratchFolder();
  execFileSync("mkfifo", [join(cwd, "pipe")]);
  const backup = runCommand(["backup", "pipe"], { cwd, env: environmentFor(source.database) });
  const input = await buffer(createReadStream(join(cwd, "pipe")));
  expect((await backup).code).toBe(0);

  const target = await freshDatabase();
  expect((await runCommand(["restore", "-"], { env: environmentFor(target), input })).code).toBe(0);
  expect(await query(target, "select name from users")).toEqual([{ name: "ada" }]);
});

test("a backup to standard output has no message mixed into it", async () => {
  const env = environmentFor(await migratedDatabase());
  expect(await runCommand(["backup", "-"], { env })).toMatchObject({
    code: 0,
    stdout: expect.not.stringContaining("Backed up"),
  });
});

describe("a restore", () => {
  const source = useService("postgres");
  let path: string;

  beforeAll(async () => {
    await source.signUp();
    path = await backupOf(source.database);
  });

  const edited = (from, to) => (bytes) => gzipSync(String(gunzipSync(bytes)).replace(from, to));

  test.each([
    ["cut short", (bytes) => bytes.subarray(0, -1), "damaged"],
    [
      "with one wrong bit",
      (bytes) => bytes.map((byte, n) => (n === 300 ? byte ^ 1 : byte)),
      "damaged",
    ],
    ["of something else", () => "hello", `no ${project.title} backup`],
    ["without a header", () => gzipSync('{}\n["end"]\n'), "first line"],
    ["of a newer format", edited('"version":1', '"version":2'), "newer release"],
    ["with a newer schema", edited('"]}', '","9999_future"]}'), "newer release"],
    ["that fails late", edited('"address": "127.0.0.1"', '"address": null'), "not-null"],
  ])("refuses a file %s, and changes nothing", async (_, damage, reason) => {
    const file = scratchFile(damage(readFileSync(path)));
    const target = await freshDatabase();
    await expect(restoreInto(target, file)).rejects.toThrow(reason);
    expect(await query(target, TABLES)).toEqual([]);
  });

  test("refuses a database that a service is using, and takes it once that has stopped", async () => {
    const { database, close } = await startService({ database: await migratedDatabase() });
    await expect(restoreInto(database, path)).rejects.toThrow("in use");
    await close();
    await restoreInto(database, path);
    expect(await query(database, "select from users")).toHaveLength(1);
  });

  test("refuses a database that has users", async () => {
    const database = await migratedDatabase();
    await restoreInto(database, path);
    await expect(restoreInto(database, path)).rejects.toThrow("not empty");
  });

  test("is still refused after the service has lost the connection with its lock", async () => {
    const { database } = await startService({ database: await migratedDatabase() });
    const holders = `from pg_locks join pg_stat_activity using (pid)
      where mode = 'ShareLock' and locktype = 'advisory' and datname = current_database()`;
    const [{ pid }] = await query(database, `select pid, pg_terminate_backend(pid) ${holders}`);
    await soon(() => query(database, `select ${holders} and pid <> ${pid}`)).toHaveLength(1);
    await expect(restoreInto(database, path)).rejects.toThrow("in use");
  });

  /** Restores into an empty database while a connection with this name is open. */
  const restoreBeside = async (application_name) => {
    const database = await migratedDatabase();
    const options = { connection: { application_name } };
    await withConnection(database, () => restoreInto(database, path), options);
    return database;
  };

  test("is refused beside the listener of an old release, which takes no lock", async () => {
    await expect(restoreBeside(`${project.name} listener`)).rejects.toThrow("in use");
  });

  test("goes ahead beside a pooler's idle connection, which keeps the service's name", async () => {
    expect(await query(await restoreBeside(project.name), "select from users")).toHaveLength(1);
  });
});
