import { expect, test } from "vitest";
import { journalOf, knownMigrations } from "#kit/postgres";
import { project } from "../../src/project.ts";
import { databaseWith, freshDatabase, query } from "../support/database.ts";
import { startService } from "../support/service.ts";

test("instances that start together migrate once, whatever the role's defaults", async () => {
  const database = await databaseWith({
    default_transaction_isolation: "repeatable read",
    lock_timeout: "20ms",
  });
  const services = await Promise.all([1, 2, 3, 4].map(() => startService({ database })));
  const migrations = services.flatMap(({ logs }) => logs.flatMap((line) => line.migrations ?? []));
  expect(migrations).toEqual(knownMigrations(project));
});

test("a database from a newer release is refused", async () => {
  const { database } = await startService({ database: await freshDatabase() });
  await query(database, `insert into ${journalOf(project)} values ('9999_future')`);
  await expect(startService({ database })).rejects.toThrow(/newer release.+9999_future/);
});

test("another application's database is left alone", async () => {
  const database = await freshDatabase();
  await query(database, "create table users (email text)");
  await expect(startService({ database })).rejects.toThrow(
    /relation "users" already exists.+a schema that is first/,
  );
  expect(
    await query(database, "select tablename from pg_tables where schemaname = 'public'"),
  ).toEqual([{ tablename: "users" }]);
});

test("a database that can't hold all text is refused", async () => {
  const database = await freshDatabase("encoding 'LATIN1' locale 'C' template template0");
  await expect(startService({ database })).rejects.toThrow("LATIN1");
});

test("a schema that comes first later on gets no tables", async () => {
  const database = await freshDatabase();
  await (await startService({ database })).signUp("ada");
  await query(database, "create schema authorization current_user");
  await (await startService({ database })).logIn("ada");
  expect(await query(database, "select from pg_tables where schemaname = user")).toEqual([]);
});
