import { randomUUID } from "node:crypto";
import { journalOf, knownMigrations } from "#kit/postgres";
import { project } from "../../project.ts";
import { json } from "./json.ts";
import { readOwn } from "./source.ts";

export const FIRST = "0000_start";
export const JOURNAL_FILE = "migrations/meta/_journal.json";
const JOURNAL = journalOf(project);

type SnapshotTable = { name: string; indexes: Record<string, { isUnique: boolean }> };

export const snapshotFileOf = (migration: string): string =>
  `migrations/meta/${migration.split("_")[0]}_snapshot.json`;

/** The name of the last of our own migrations. */
export const latestMigration = (): string => knownMigrations(project).at(-1) ?? "";

/** One migration that builds what is left of schema.sql, as drizzle-kit would have recorded it. */
export const firstMigration = (schema: string): Record<string, string> => {
  const start = schema.indexOf("\n\n") + 2;
  const statements = schema
    .slice(start)
    .replace(new RegExp(`^(--.*\\n)*(CREATE TABLE|INSERT INTO) ${JOURNAL}[^;]*;\\n`, "gm"), "")
    .trim();

  const snapshot: { tables: Record<string, SnapshotTable> } = JSON.parse(
    readOwn(snapshotFileOf(latestMigration())),
  );
  const tables = Object.entries(snapshot.tables).filter(([, { name }]) =>
    new RegExp(`^CREATE TABLE "?${name}\\b`, "m").test(statements),
  );
  // A marked line may have made an index unique.
  for (const [name, index] of tables.flatMap(([, { indexes }]) => Object.entries(indexes))) {
    index.isUnique = new RegExp(`^CREATE UNIQUE INDEX "?${name}\\b`, "m").test(statements);
  }
  const journal: { entries: object[] } = JSON.parse(readOwn(JOURNAL_FILE));

  return {
    "schema.sql": `${schema.slice(0, start)}${statements}

-- Tells the service which migrations this file stands for.
CREATE TABLE ${JOURNAL} (name text PRIMARY KEY);
INSERT INTO ${JOURNAL} VALUES
  ('${FIRST}');
`,
    [`migrations/${FIRST}.sql`]: `${statements}\n`,
    [snapshotFileOf(FIRST)]: json({
      ...snapshot,
      id: randomUUID(),
      prevId: "00000000-0000-0000-0000-000000000000",
      tables: Object.fromEntries(tables),
    }),
    [JOURNAL_FILE]: json({
      ...journal,
      entries: [{ ...journal.entries[0], when: Date.now(), tag: FIRST }],
    }),
  };
};
