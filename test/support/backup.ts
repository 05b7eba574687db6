import { join } from "node:path";
import { backUp, restore, withConnection } from "#kit/postgres";
import { project } from "../../src/project.ts";
import { freshDatabase } from "./database.ts";
import { scratchFolder } from "./scratch.ts";

/** Backs a database up, restores the backup into a new database, and returns that one. */
export const restoredCopyOf = async (database) => {
  const path = join(scratchFolder(), "backup");
  await withConnection(database, (sql) => backUp(project, sql, path));
  const copy = await freshDatabase();
  await withConnection(copy, (sql) => restore(project, sql, path));
  return copy;
};
