import { existsSync } from "node:fs";
import { getTableColumns, getTableName, is } from "drizzle-orm";
import { PgTable } from "drizzle-orm/pg-core";
import { FatalError, messageOf } from "../../runtime/fatal-error.ts";
import { readText } from "../migrations.ts";
import { latestSnapshot, migratedExportsOf, type SnapshotTable } from "./migration.ts";
import { type Names, namesOf } from "./names.ts";
import type { FindParent } from "./parse-fields.ts";
import type { Parent } from "./resource.ts";
import { tablesFile } from "./templates/template.ts";
import { filesUnder } from "./workspace.ts";

/** An existing resource's table, read from its code so that edits by hand count. */
export type Existing = Parent & { columns: { name: string; column: string }[] };

const keyOf = ({ columns, compositePrimaryKeys }: SnapshotTable): string[] =>
  Object.values(compositePrimaryKeys)[0]?.columns ??
  Object.values(columns).flatMap(({ name, primaryKey }) => (primaryKey ? name : []));

export const readExisting = async (names: Names): Promise<Existing> => {
  const path = tablesFile(names);
  const exports = existsSync(path) ? await migratedExportsOf(path) : {};
  const [name, table] =
    Object.entries(exports).find(
      ([, one]) => is(one, PgTable) && getTableName(one) === names.table,
    ) ?? [];
  const recorded = latestSnapshot().tables[`public.${names.table}`];
  if (!name || !is(table, PgTable) || !recorded) {
    throw new FatalError(
      `There is no resource "${names.one}": ${path} has no table "${names.table}". Generate it first.`,
    );
  }
  const key = keyOf(recorded);
  if (!["id", "user_id,id"].includes(key.join()) || recorded.columns.id?.type !== "uuid") {
    throw new FatalError(
      `The key of the table "${names.table}" is (${key.join(", ")}). The generator needs the ` +
        "UUIDs (id) for a resource that others can see, or (user_id, id) for a private one.",
    );
  }
  const memory = filesUnder(`src/infrastructure/memory/${names.feature}`).map(readText).join();
  if (!new RegExp(`\\btable\\(\\s*${name}\\b`).test(memory)) {
    throw new FatalError(`The ${names.nouns} in memory must be kept in database.table(${name}).`);
  }
  const columns = Object.entries(getTableColumns(table)).map(([name, one]) => ({
    name,
    column: one.name,
  }));
  return {
    kind: "resource",
    names,
    isShared: key.length === 1,
    table: name,
    key: key.flatMap((wanted) => columns.find(({ column }) => column === wanted)?.name ?? []),
    columns,
  };
};

/** Loads the resources that these fields refer to, so that parsing can be synchronous. */
export const parentsIn = async (fields: string[]): Promise<FindParent> => {
  const found = new Map<string, Parent | string>();
  for (const field of fields) {
    const [, name, target = name] = /^(\w+):ref(?:=(\w+))?/.exec(field) ?? [];
    if (target) found.set(target, await readExisting(namesOf(target)).catch(messageOf));
  }
  return (name) => {
    const parent = found.get(name);
    if (typeof parent === "object") return parent;
    throw new FatalError(parent);
  };
};

/** Whether one table's foreign keys lead to another, in any number of steps. */
export const leadsTo = (from: string, to: string): boolean => {
  const { tables } = latestSnapshot();
  const reached = new Set([from]);
  // The loop also visits what it adds.
  for (const name of reached) {
    for (const { tableTo } of Object.values(tables[`public.${name}`]?.foreignKeys ?? {})) {
      reached.add(tableTo);
    }
  }
  return reached.has(to);
};
