import { readFileSync } from "node:fs";
import { generateDrizzleJson } from "drizzle-kit/api";
import { expect, test } from "vitest";
import { journalOf, knownMigrations } from "#kit/postgres";
import { project } from "../../src/project.ts";
import { freshDatabase, query } from "../support/database.ts";
import { startService } from "../support/service.ts";

const CATALOG = `
  select concat_ws(' ', table_name, ordinal_position, column_name, udt_name, datetime_precision,
    collation_name, is_nullable, column_default) as line
  from information_schema.columns where table_schema = 'public'
  union all select indexdef from pg_indexes where schemaname = 'public'
  union all select conname || ' ' || pg_get_constraintdef(oid) from pg_constraint
    where connamespace = 'public'::regnamespace
  union all select pg_get_triggerdef(oid) from pg_trigger where not tgisinternal
  union all select pg_get_functiondef(oid) from pg_proc where pronamespace = 'public'::regnamespace
  union all select name from ${journalOf(project)}
  order by 1`;

test("schema.sql equals what the migrations build, and the service starts on it", async () => {
  const migrated = await startService({ database: await freshDatabase() });
  const byHand = await freshDatabase();
  await query(byHand, readFileSync("schema.sql", "utf8"));
  expect(await query(byHand, CATALOG)).toEqual(await query(migrated.database, CATALOG));
  await (await startService({ database: byHand })).signUp();
});

test("the Drizzle tables need no further migration", () => {
  const modules = import.meta.glob("../../src/infrastructure/postgres/*/tables.ts", {
    eager: true,
  });
  const { tables } = generateDrizzleJson(Object.assign({}, ...Object.values(modules)));
  const [latest] = knownMigrations(project).at(-1).split("_");
  const migrated = JSON.parse(readFileSync(`migrations/meta/${latest}_snapshot.json`, "utf8"));
  expect(tables).toHaveProperty(["public.users"]);
  for (const [name, table] of Object.entries(tables)) {
    expect(JSON.parse(JSON.stringify(table)), name).toEqual(migrated.tables[name]);
  }
});

test("no migration names a schema", () => {
  for (const name of knownMigrations(project)) {
    expect(readFileSync(`migrations/${name}.sql`, "utf8"), name).not.toContain('"public".');
  }
});
