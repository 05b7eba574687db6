import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { unqualified } from "../database.ts";
import type { Resource } from "./resource.ts";

export const JOURNAL_FILE = "migrations/meta/_journal.json";

type SnapshotTable = Record<"indexes" | "compositePrimaryKeys" | "uniqueConstraints", object>;
type Snapshot = {
  id: string;
  version: string;
  tables: Record<string, SnapshotTable & { name: string }>;
};

export type Migration = { tag: string; sqlFile: string; snapshotFile: string };

const snapshotFileOf = (tag: string) => `migrations/meta/${tag.split("_")[0]}_snapshot.json`;
const readJournal = () => JSON.parse(readFileSync(JOURNAL_FILE, "utf8"));
const latestTag = (): string => readJournal().entries.at(-1).tag;

export const latestSnapshot = (): Snapshot =>
  JSON.parse(readFileSync(snapshotFileOf(latestTag()), "utf8"));

export const nextMigration = ({ table }: Resource): Migration => {
  const tag = `${String(Number.parseInt(latestTag(), 10) + 1).padStart(4, "0")}_${table}`;
  return { tag, sqlFile: `migrations/${tag}.sql`, snapshotFile: snapshotFileOf(tag) };
};

/** Adds the resource's table, once its file is written, to the latest snapshot, and nothing else. */
export const migrationTexts = async (
  { feature }: Resource,
  { tag }: Migration,
): Promise<{ statements: string[]; snapshot: string; journal: string }> => {
  const { generateDrizzleJson, generateMigration } = await import("drizzle-kit/api");
  const module = await import(
    pathToFileURL(`src/infrastructure/postgres/${feature}/tables.ts`).href
  );
  const previous = latestSnapshot();
  const { id, prevId, tables } = generateDrizzleJson(module, previous.id);
  const snapshot = { ...previous, id, prevId, tables: { ...previous.tables, ...tables } };
  const statements = await generateMigration(previous, snapshot);

  const journal = readJournal();
  const last = journal.entries.at(-1);
  journal.entries.push({ ...last, idx: last.idx + 1, when: Date.now(), tag });
  return {
    statements: statements.map((sql) => unqualified(sql).trim()),
    snapshot: JSON.stringify(snapshot, null, 2),
    journal: JSON.stringify(journal, null, 2),
  };
};
