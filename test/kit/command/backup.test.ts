import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { backUp, journalOf, knownMigrations, restore, withConnection } from "#kit/postgres";
import { tablesAfter } from "../../../kit/src/postgres/backup/format.ts";
import { applyMigrations, lockSchema } from "../../../kit/src/postgres/migrate.ts";
import { project } from "../../../src/project.ts";
import { personalToken, works } from "../../support/accounts.ts";
import { environmentFor, runCommand, serveCommand } from "../../support/command.ts";
import { freshDatabase, migratedDatabase, query } from "../../support/database.ts";
import { scratchFile, scratchFolder } from "../../support/scratch.ts";
import { clientOf, logIn, signUp, startService } from "../../support/service.ts";

const TABLES = "select tablename from pg_tables where schemaname = 'public'";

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
    // Only one that has the users can be filled.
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

describe("a restore", () => {
  const withBackup = async () => {
    const service = await startService({ database: await migratedDatabase() });
    await service.signUp();
    return { service, path: await backupOf(service.database) };
  };
  const edited = (from, to) => (bytes) => gzipSync(String(gunzipSync(bytes)).replace(from, to));

  test.each([
    ["cut short", (bytes) => bytes.subarray(0, -1), "damaged"],
    [
      "with one wrong bit",
      (bytes) => bytes.map((byte, n) => (n === 300 ? byte ^ 1 : byte)),
      "damaged",
    ],
    ["of something else", () => "hello", `no ${project.title} backup`],
    ["of a newer format", edited('"version":1', '"version":2'), "newer release"],
    ["with a newer schema", edited('"]}', '","9999_future"]}'), "newer release"],
    ["that fails late", edited('"address": "127.0.0.1"', '"address": null'), "not-null"],
  ])("refuses a file %s, and changes nothing", async (_, damage, reason) => {
    const file = scratchFile(damage(readFileSync((await withBackup()).path)));
    const target = await freshDatabase();
    await expect(restoreInto(target, file)).rejects.toThrow(reason);
    expect(await query(target, TABLES)).toEqual([]);
  });

  test("refuses a database in use or with users, but takes one that is only set up", async () => {
    const { service, path } = await withBackup();
    const empty = await startService({ database: await migratedDatabase() });
    await expect(restoreInto(empty.database, path)).rejects.toThrow("in use");
    await Promise.all([service.close(), empty.close()]);
    await expect(restoreInto(service.database, path)).rejects.toThrow("not empty");
    await restoreInto(empty.database, path);
    expect(await query(empty.database, "select from users")).toHaveLength(1);
  });
});
