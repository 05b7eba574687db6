import { randomUUID } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pino } from "pino";
import { expect, onTestFinished, test } from "vitest";
import { createClient, journalOf, knownMigrations, migrate, withConnection } from "#kit/postgres";
import { applyMigrations, lockSchema } from "../../kit/src/postgres/migrate.ts";
import { project } from "../../src/project.ts";
import { databaseWith, freshDatabase, query } from "../support/database.ts";
import { scratchFolder } from "../support/scratch.ts";
import { startService } from "../support/service.ts";

/** Without the step that Tagger takes after its migrations, which reads its contents. */
const schemaOnly = { ...project, postgres: undefined };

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

test("a migration may be an empty file", async () => {
  const root = scratchFolder();
  mkdirSync(join(root, "migrations/meta"), { recursive: true });
  writeFileSync(join(root, "migrations/meta/_journal.json"), '{"entries":[{"tag":"0000_empty"}]}');
  writeFileSync(join(root, "migrations/0000_empty.sql"), "");
  const database = await freshDatabase();
  await withConnection(database, (sql) =>
    migrate({ ...schemaOnly, root }, sql, pino({ level: "silent" })),
  );
  expect(await query(database, `table ${journalOf(project)}`)).toEqual([{ name: "0000_empty" }]);
});

/** The first release's tables, with one user. */
const oldDatabase = async (setUp = "select") => {
  const [database, owner] = [await freshDatabase(), randomUUID()];
  await withConnection(database, (sql) =>
    sql.begin(async (tx) => {
      await tx.unsafe(setUp);
      await lockSchema(project, tx);
      await applyMigrations(project, tx, knownMigrations(project).slice(0, 5));
      await tx`insert into users values (${owner}, 'ada', 'ada', '', 'user', false, now())`;
    }),
  );
  const add = (sql) => sql`
    insert into contents values (${owner}, gen_random_uuid(), now(), now(), '', '{a}', '{a}', '')`;
  return { database, add };
};

/** Starts to migrate. `warned` settles once that has said that it must wait. */
const startMigrating = (database) => {
  const logs = [];
  const log = pino({}, { write: (line) => logs.push(JSON.parse(line)) });
  return {
    migrated: withConnection(database, (sql) => migrate(schemaOnly, sql, log)),
    warned: () => expect.poll(() => logs[0]?.msg).toMatch(/^Waiting to migrate/),
  };
};

const expectMigrated = async (database) =>
  expect(await query(database, `select from ${journalOf(project)}`)).toHaveLength(
    knownMigrations(project).length,
  );

test("a migration fails no writer, though they take their locks in opposite orders", async () => {
  const { database, add } = await oldDatabase();
  const pool = createClient(database, { max: 6 });
  onTestFinished(() => pool.end());
  const addAfterReading = (sql) => sql.begin((tx) => tx`select from users`.then(() => add(tx)));
  const [failures, writes] = [[], []];
  let isRunning = true;
  const writers = [add, add, add, add, addAfterReading].map(async (write) => {
    while (isRunning) {
      await write(pool).then(
        (result) => writes.push(result),
        ({ message }) => failures.push(message),
      );
    }
  });
  await expect.poll(() => writes.length).toBeGreaterThan(50);
  await startMigrating(database).migrated.catch(({ message }) => failures.push(message));
  isRunning = false;
  await Promise.all(writers);

  expect(failures).toEqual([]);
  await expectMigrated(database);
  expect(await query(database, "select total from libraries")).toEqual([{ total: writes.length }]);
});

test.each(["contents", "users"])(
  "a migration waits for a long reader of %s, and holds up nobody meanwhile",
  async (table) => {
    const { database, add } = await oldDatabase();
    const impatient = createClient(database, { connection: { lock_timeout: 1 } });
    onTestFinished(() => impatient.end());
    const { migrated } = await withConnection(database, (sql) =>
      sql.begin(async (reader) => {
        await reader`select from ${reader(table)}`;
        const migration = startMigrating(database);
        let hasWarned = false;
        const warning = migration.warned().finally(() => {
          hasWarned = true;
        });
        while (!hasWarned) await impatient`select from users, contents`;
        await warning;
        // Side by side, these two could wait for each other, which is no fault of the migration.
        await add(impatient);
        await add(reader);
        return migration;
      }),
    );
    await migrated;
    await expectMigrated(database);
  },
);

test("a migration locks no table of another application, and none if nothing is pending", async () => {
  const { database } = await oldDatabase(
    `create table public.contents (); create schema authorization current_user;
    create table invoices ()`,
  );
  await withConnection(database, (sql) =>
    sql.begin(async (other) => {
      await other`lock table public.contents, invoices`;
      await startMigrating(database).migrated;
      await other`lock table users, contents`;
      await startMigrating(database).migrated;
    }),
  );
  await expectMigrated(database);
});
