import { z } from "zod";
import { type Project, readProjectFile } from "../../runtime/project.ts";
import { snapshotFileOf } from "../migration-files.ts";

// A backup is gzipped JSON Lines, so gzip's checksum shows any damage:
//   {"format":"…-backup","version":1,"migrations":[…]}
//   ["table","NAME"]     then one object for each of its rows, and so on for each table
//   ["end"]

export const formatOf = ({ name }: Project): string => `${name}-backup`;
export const VERSION = 1;

export type Header = { format: string; version: number; migrations: string[] };

export const headerSchema = (project: Project): z.ZodType<Header> =>
  z.object({
    format: z.literal(formatOf(project)),
    version: z.int(),
    migrations: z.array(z.string()).default([]),
  });

export const tableLine = (table: string): string => JSON.stringify(["table", table]);
export const END_LINE: string = JSON.stringify(["end"]);

type Snapshot = {
  tables: Record<string, { name: string; foreignKeys: Record<string, { tableTo: string }> }>;
};

/**
 * The tables that exist after these migrations, with each parent before its children. They come
 * from drizzle-kit's snapshots, so a new table is backed up with no change here.
 */
export const tablesAfter = (project: Project, migrations: string[]): string[] => {
  const path = snapshotFileOf(migrations.at(-1) ?? "");
  const snapshot: Snapshot = JSON.parse(readProjectFile(project, path));
  const tables = Object.values(snapshot.tables);
  const [seen, ordered] = [new Set<string>(), new Set<string>()];
  const visit = (name: string) => {
    if (seen.has(name)) return;
    seen.add(name);
    const references = tables.find((table) => table.name === name)?.foreignKeys ?? {};
    for (const { tableTo } of Object.values(references)) visit(tableTo);
    ordered.add(name);
  };
  for (const { name } of tables) visit(name);
  return [...ordered];
};
