import { randomUUID } from "node:crypto";
import { journalOf, knownMigrations } from "#kit/postgres";
import { project } from "../../project.ts";
import { json } from "./json.ts";
import { readOwn } from "./source.ts";

const FIRST = "0000_start";
const JOURNAL = journalOf(project);

type SnapshotTable = { name: string; indexes: Record<string, { isUnique: boolean }> };

/** One migration that builds what is left of schema.sql, as drizzle-kit would have recorded it. */
export const firstMigration = (schema: string): Record<string, string> => {
  const start = schema.indexOf("\n\n") + 2;
  const statements = schema
    .slice(start)
    .replace(new RegExp(`^(--.*\\n)*(CREATE TABLE|INSERT INTO) ${JOURNAL}[^;]*;\\n`, "gm"), "")
    .trim();

  const [latest] = knownMigrations(project).at(-1)?.split("_") ?? [];
  const snapshot: { tables: Record<string, SnapshotTable> } = JSON.parse(
    readOwn(`migrations/meta/${latest}_snapshot.json`),
  );
  const tables = Object.entries(snapshot.tables).filter(([, { name }]) =>
    new RegExp(`^CREATE TABLE "?${name}\\b`, "m").test(statements),
  );
  // A marked line may have made an index unique.
  for (const [name, index] of tables.flatMap(([, { indexes }]) => Object.entries(indexes))) {
    index.isUnique = new RegExp(`^CREATE UNIQUE INDEX "?${name}\\b`, "m").test(statements);
  }
  const journal: { entries: object[] } = JSON.parse(readOwn("migrations/meta/_journal.json"));

  return {
    "schema.sql": `${schema.slice(0, start)}${statements}

-- Tells the service which migrations this file stands for.
CREATE TABLE ${JOURNAL} (name text PRIMARY KEY);
INSERT INTO ${JOURNAL} VALUES
  ('${FIRST}');
`,
    [`migrations/${FIRST}.sql`]: `${statements}\n`,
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
