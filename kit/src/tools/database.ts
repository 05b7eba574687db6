import { existsSync } from "node:fs";
import { realpath, rm } from "node:fs/promises";
import { join } from "node:path";
import { dataIn, hasCluster } from "../postgres/embedded/directory.ts";
import { loadSettings } from "../runtime/config/load.ts";
import { FatalError } from "../runtime/fatal-error.ts";
import type { ToolApp } from "./app.ts";

/** Deletes the embedded database, unless it is in use. */
export const destroyDatabase = async ({ project, settings }: ToolApp): Promise<void> => {
  const { database } = await loadSettings(project, settings, undefined, process.env);
  const { kind, directory } = database;
  const data = dataIn(directory);
  if (kind !== "embedded") {
    throw new FatalError(`Only an embedded database is destroyed, and the kind is "${kind}".`);
  }
  if (!hasCluster(directory)) throw new FatalError(`There is no database in ${directory}.`);
  if (existsSync(join(data, "postmaster.pid"))) {
    throw new FatalError(
      "The database is in use. Stop the service; if it was killed, start and stop it once.",
    );
  }
  await rm(await realpath(data), { recursive: true });
  console.log(`Removed the database in ${directory}.`);
};
