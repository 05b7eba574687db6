import type { Migration } from "./migration.ts";

/** The texts of files, by path. */
export type Files = Record<string, string>;

/** All that a command will write. */
export type Plan = {
  created: Files;
  changed: Files;
  /** The migration is for the tables of this file. */
  tablesFile: string;
  migration: Migration;
  /** Notes to print for the user. */
  remarks: string[];
};
