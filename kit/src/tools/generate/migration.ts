import { randomUUID } from "node:crypto";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import {
  BREAKPOINT,
  entryAfter,
  JOURNAL_FILE,
  migrationAfter,
  snapshotFileOf,
  sqlFileOf,
} from "../../postgres/migration-files.ts";
import { FatalError } from "../../runtime/fatal-error.ts";
import { readText, unqualified } from "../migrations.ts";

/** A table as drizzle-kit records it. */
export type SnapshotTable = Record<"indexes" | "uniqueConstraints", object> & {
  name: string;
  columns: Record<string, { name: string; type: string; primaryKey: boolean }>;
  compositePrimaryKeys: Record<string, { columns: string[] }>;
  foreignKeys: Record<string, { tableTo: string }>;
};

type Snapshot = { id: string; version: string; tables: Record<string, SnapshotTable> };

export type Migration = { tag: string; sqlFile: string; snapshotFile: string };

const readJournal = () => JSON.parse(readText(JOURNAL_FILE));
const latestTag = (): string => readJournal().entries.at(-1).tag;

export const latestSnapshot = (): Snapshot => JSON.parse(readText(snapshotFileOf(latestTag())));

export const nextMigration = (name: string): Migration => {
  const tag = migrationAfter(latestTag(), name);
  return { tag, sqlFile: sqlFileOf(tag), snapshotFile: snapshotFileOf(tag) };
};

/** Imports a file of tables. The random query string bypasses Node's module cache. */
const load = async (path: string) => {
  const { generateDrizzleJson } = await import("drizzle-kit/api");
  const exports: Record<string, unknown> = await import(
    `${pathToFileURL(path).href}?${randomUUID()}`
  );
  const tables: Snapshot["tables"] = JSON.parse(
    JSON.stringify(generateDrizzleJson(exports).tables),
  );
  return { exports, tables };
};

/** The exports of a file of tables. It throws if the file has changes that no migration has. */
export const migratedExportsOf = async (path: string): Promise<Record<string, unknown>> => {
  const { exports, tables } = await load(path);
  const migrated = latestSnapshot().tables;
  if (Object.entries(tables).every(([name, table]) => isDeepStrictEqual(table, migrated[name]))) {
    return exports;
  }
  throw new FatalError(
    `${path} has changes that are in no migration. Run \`npm run db:generate\` first.`,
  );
};

/** The texts of a migration for the tables in one file. Changes in other files are left out. */
export const migrationTexts = async (
  path: string,
  { tag }: Migration,
): Promise<{ sql: string; snapshot: string; journal: string }> => {
  const { generateMigration } = await import("drizzle-kit/api");
  const previous = latestSnapshot();
  const tables = { ...previous.tables, ...(await load(path)).tables };
  const snapshot = { ...previous, id: randomUUID(), prevId: previous.id, tables };
  const statements: string[] = await generateMigration(previous, snapshot);

  const journal = readJournal();
  journal.entries.push(entryAfter(journal.entries.at(-1), tag));
  return {
    sql: `${statements.map((sql) => unqualified(sql).trim()).join(`\n${BREAKPOINT}\n`)}\n`,
    snapshot: JSON.stringify(snapshot, null, 2),
    journal: JSON.stringify(journal, null, 2),
  };
};
