import { readFileSync } from "node:fs";
import { generateDrizzleJson } from "drizzle-kit/api";
import { expect, test } from "vitest";
import { journalOf, knownMigrations } from "#kit/postgres";
import { project } from "../../src/project.ts";
import { catalogOf } from "../support/catalog.ts";
import { freshDatabase, query } from "../support/database.ts";
import { startService } from "../support/service.ts";

const catalog = (database) =>
  catalogOf(database, {
    ofColumns: ["ordinal_position"],
    more: `select name from ${journalOf(project)}`,
  });

test("schema.sql equals what the migrations build, and the service starts on it", async () => {
  const migrated = await startService({ database: await freshDatabase() });
  const byHand = await freshDatabase();
  await query(byHand, readFileSync("schema.sql", "utf8"));
  expect(await catalog(byHand)).toEqual(await catalog(migrated.database));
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
