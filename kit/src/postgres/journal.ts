import type { TransactionSql } from "postgres";
import { FatalError } from "../runtime/fatal-error.ts";
import { type Project, readProjectFile } from "../runtime/project.ts";
import { JOURNAL_FILE } from "./migration-files.ts";

/** The name of the table that lists the migrations applied so far. */
export const journalOf = ({ prefix }: Project): string => `${prefix}migrations`;

/** The names of the project's migrations, in order. */
export const knownMigrations = (project: Project): string[] => {
  const journal: { entries: { tag: string }[] } = JSON.parse(
    readProjectFile(project, JOURNAL_FILE),
  );
  return journal.entries.map(({ tag }) => tag);
};

/** The names of the migrations that the database has, in order. A new database has none. */
export const appliedMigrations = async (
  project: Project,
  tx: TransactionSql,
): Promise<string[]> => {
  const journal = await tx`select where to_regclass(${journalOf(project)}) is not null`;
  if (journal.length === 0) return [];
  const rows = await tx<
    { name: string }[]
  >`select name from ${tx(journalOf(project))} order by name`;
  return rows.map(({ name }) => name);
};

/** The migrations still to apply after `applied`. Refuses what a newer release has written. */
export const pendingAfter = (project: Project, applied: string[], what: string): string[] => {
  const { title } = project;
  const known = knownMigrations(project);
  const unknown = applied.filter((name) => !known.includes(name));
  if (unknown.length > 0) {
    throw new FatalError(
      `The ${what} is from a newer release of ${title} (it has the migration ${unknown.join(", ")}). ` +
        `Upgrade ${title} to open it.`,
    );
  }
  return known.filter((name) => !applied.includes(name));
};
