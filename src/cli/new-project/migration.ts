import { randomUUID } from "node:crypto";
import { JOURNAL, knownMigrations } from "../../infrastructure/postgres/migrate.ts";
import { json } from "./json.ts";
import { readOwn } from "./source.ts";

const FIRST = "0000_start";

/** One migration that builds what is left of schema.sql, as drizzle-kit would have recorded it. */
export const firstMigration = (schema: string): Record<string, string> => {
  const start = schema.indexOf("\n\n") + 2;
  const statements = schema
    .slice(start)
    .replace(new RegExp(`^(--.*\\n)*(CREATE TABLE|INSERT INTO) ${JOURNAL}[^;]*;\\n`, "gm"), "")
    .trim();

  const [latest] = knownMigrations().at(-1)?.split("_") ?? [];
  const snapshot: { tables: Record<string, { name: string }> } = JSON.parse(
    readOwn(`migrations/meta/${latest}_snapshot.json`),
  );
  const tables = Object.entries(snapshot.tables).filter(([, { name }]) =>
    new RegExp(`^CREATE TABLE "?${name}\\b`, "m").test(statements),
  );
  const journal: { entries: object[] } = JSON.parse(readOwn("migrations/meta/_journal.json"));

  return {
    "schema.sql": `${schema.slice(0, start)}${statements}

-- Tells the service which migrations this file stands for.
CREATE TABLE ${JOURNAL} (name text PRIMARY KEY);
INSERT INTO ${JOURNAL} VALUES
  ('${FIRST}');
`,
    [`migrations/${FIRST}.sql`]: `${statements.replace(/^-- #(end)?region.*\n?/gm, "").trim()}\n`,
    "migrations/meta/0000_snapshot.json": json({
      ...snapshot,
      id: randomUUID(),
      prevId: "00000000-0000-0000-0000-000000000000",
      tables: Object.fromEntries(tables),
    }),
    "migrations/meta/_journal.json": json({
      ...journal,
      entries: [{ ...journal.entries[0], when: Date.now(), tag: FIRST }],
    }),
  };
};
