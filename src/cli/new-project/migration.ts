import { randomUUID } from "node:crypto";
import { JOURNAL_FILE, journalOf, knownMigrations, snapshotFileOf, sqlFileOf } from "#kit/postgres";
import { project } from "../../project.ts";
import { json } from "./json.ts";
import { readOwn } from "./source.ts";

export const FIRST = "0000_start";
const JOURNAL = journalOf(project);

const PARTS = ["columns", "indexes", "foreignKeys", "uniqueConstraints"] as const;

type SnapshotTable = Record<(typeof PARTS)[number], Record<string, object>> & {
  name: string;
  indexes: Record<string, { isUnique: boolean }>;
};

/** Drops from a table's snapshot the columns, indexes and keys that markers took out of the SQL. */
const dropUnnamedParts = (table: SnapshotTable, statements: string): void => {
  const onTable = new RegExp(`\\b(TABLE|ON) "?${table.name}\\b[^;]*`, "g");
  const sql = statements.replace(/--.*/g, "").match(onTable)?.join() ?? "";
  for (const part of PARTS) {
    // An index's name comes before `ON table`. It is unique in the schema, so search all the SQL.
    const words = new Set((part === "indexes" ? statements : sql).match(/\w+/g));
    for (const name of Object.keys(table[part])) if (!words.has(name)) delete table[part][name];
  }
};

/** The name of Tagger's latest migration. */
export const latestMigration = (): string => knownMigrations(project).at(-1) ?? "";

/** One migration that builds what is left of schema.sql, as drizzle-kit would have recorded it. */
export const firstMigration = (schema: string): Record<string, string> => {
  const start = schema.indexOf("\n\n") + 2;
  const statements = schema
    .slice(start)
    .replace(new RegExp(`^(--.*\\n)*(CREATE TABLE|INSERT INTO) ${JOURNAL}[^;]*;\\n`, "gm"), "")
    // Drops the heading above the statements that `db:generate` has appended, and keeps those.
    .replace(/^-- `npm run db:generate`.*\n/m, "")
    .trim();

  const snapshot: { tables: Record<string, SnapshotTable> } = JSON.parse(
    readOwn(snapshotFileOf(latestMigration())),
  );
  const tables = Object.entries(snapshot.tables).filter(([, { name }]) =>
    new RegExp(`^CREATE TABLE "?${name}\\b`, "m").test(statements),
  );
  for (const [, table] of tables) dropUnnamedParts(table, statements);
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
    [sqlFileOf(FIRST)]: `${statements}\n`,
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
