import { existsSync } from "node:fs";
import { realpath, rm } from "node:fs/promises";
import { join } from "node:path";
import { loadConfig } from "../src/config.ts";
import { dataIn, hasCluster } from "../src/infrastructure/embedded/directory.ts";

const { kind, directory } = (await loadConfig(undefined, process.env)).database;
const data = dataIn(directory);

const refuse = (reason: string): never => {
  console.error(reason);
  process.exit(1);
};

if (kind !== "embedded")
  refuse(`Only an embedded database is destroyed, and the kind is "${kind}".`);
if (!hasCluster(directory)) refuse(`There is no database in ${directory}.`);
if (existsSync(join(data, "postmaster.pid"))) {
  refuse("The database is in use. Stop the service; if it was killed, start and stop it once.");
}
await rm(await realpath(data), { recursive: true });
console.log(`Removed the database in ${directory}.`);
