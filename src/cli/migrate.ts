import { migrate } from "../infrastructure/postgres/migrate.ts";
import type { Command } from "./command.ts";
import { withDatabase } from "./with-database.ts";

export const migrateCommand: Command = {
  summary: "Bring the database's schema up to date",
  async run({ config }) {
    await withDatabase(config, migrate);
    console.log("The database is up to date.");
  },
};
