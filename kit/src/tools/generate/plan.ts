import type { Migration } from "./migration.ts";

/** Texts by path. */
export type Files = Record<string, string>;

/** All that a command will write. */
export type Plan = {
  created: Files;
  changed: Files;
  /** The migration is for the tables of this file. */
  tablesFile: string;
  migration: Migration;
  /** What the user should know besides. */
  remarks: string[];
};
