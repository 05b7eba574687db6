import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { backUp, journalOf, knownMigrations, restore, withConnection } from "#kit/postgres";
import { project } from "../../src/project.ts";
import { freshDatabase, query } from "../support/database.ts";
import { scratchFolder } from "../support/scratch.ts";
import { startService } from "../support/service.ts";

/** Tables in the role's own schema, whose foreign keys point at another application's users. */
const withWrongForeignKeys = async () => {
  const database = await freshDatabase();
  const scripts = knownMigrations(project)
    .slice(0, 5)
    .map((name) => {
      const script = readFileSync(`migrations/${name}.sql`, "utf8");
      return `${script.replaceAll('REFERENCES "', 'REFERENCES public."')}
        insert into ${journalOf(project)} values ('${name}');`;
    });
  await query(
    database,
    `create table public.users (id uuid primary key); create schema authorization current_user;
    create table ${journalOf(project)} (name text primary key); ${scripts.join("\n")}`,
  );
  return database;
};

test("foreign keys to another schema's users are repaired by a start and by a restore, and no row is lost", async () => {
  const [database, restored, id] = [
    await withWrongForeignKeys(),
    await withWrongForeignKeys(),
    randomUUID(),
  ];
  await query(
    database,
    `insert into public.users values ('${id}'); insert into reset_codes values ('${id}', 'x', 'infinity')`,
  );
  const file = join(scratchFolder(), "backup");
  await withConnection(database, (client) => backUp(project, client, file));
  await withConnection(restored, (client) => restore(project, client, file));
  await query(database, "alter role current_user set default_transaction_read_only = on");
  await (await startService({ database })).close();
  await (await startService({ database: restored })).signUp();

  for (const repaired of [database, restored]) {
    expect(
      await query(repaired, "select name, disabled from reset_codes join users on id = user_id"),
    ).toEqual([{ name: `recovered-${id}`, disabled: true }]);
    const keys = await query(
      repaired,
      `select confrelid = 'users'::regclass as ours from pg_constraint
      where conname ~ '^(logins|personal_tokens|reset_codes)_user_id_users_id_fk'`,
    );
    expect(keys).toEqual([{ ours: true }, { ours: true }, { ours: true }]);
  }
});
