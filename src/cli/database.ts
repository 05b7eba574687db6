import { backUp } from "../infrastructure/postgres/backup/backup.ts";
import { restore } from "../infrastructure/postgres/backup/restore.ts";
import { migrate } from "../infrastructure/postgres/migrate.ts";
import type { Command } from "./command.ts";
import { withDatabase } from "./with-database.ts";

export const databaseCommands: Record<string, Command> = {
  migrate: {
    summary: "Bring the database's schema up to date",
    async run({ config, features }) {
      const adoptions = features.flatMap(({ adoption }) => adoption ?? []);
      await withDatabase(config, (client, log) => migrate(client, log, adoptions));
      console.log("The database is up to date.");
    },
  },

  backup: {
    summary: "Write a snapshot of the database, also while the service runs",
    operand: "FILE",
    async run({ config, operand }) {
      await withDatabase(config, (client) => backUp(client, operand));
      console.log(`Backed up to ${operand}.`);
    },
  },

  restore: {
    summary: "Load a backup into an empty database",
    operand: "FILE",
    async run({ config, operand }) {
      await withDatabase(config, (client) => restore(client, operand));
      console.log(`Restored ${operand}.`);
    },
  },
};
