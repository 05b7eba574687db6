// How drizzle-kit lays out migrations/. Each path is from the project's folder.

/** The path of the file that lists the migrations, in order. */
export const JOURNAL_FILE = "migrations/meta/_journal.json";

/** The marker that drizzle-kit puts between the statements of a migration. */
export const BREAKPOINT = "--> statement-breakpoint";

/** The path of the SQL script of a migration such as `0003_notes`. */
export const sqlFileOf = (migration: string): string => `migrations/${migration}.sql`;

/** The path of drizzle-kit's snapshot of the tables after a migration. */
export const snapshotFileOf = (migration: string): string =>
  `migrations/meta/${migration.split("_")[0]}_snapshot.json`;

/** The full name of the migration that follows `last`: its number, and then `name`. */
export const migrationAfter = (last: string, name: string): string =>
  `${String(Number.parseInt(last, 10) + 1).padStart(4, "0")}_${name}`;

/** The journal's entry for a migration that is written now, after the entry `last`. */
export const entryAfter = (last: { idx: number }, migration: string): object => ({
  ...last,
  idx: last.idx + 1,
  when: Date.now(),
  tag: migration,
});
