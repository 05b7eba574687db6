import { backUp, isStandardOutput } from "../infrastructure/postgres/backup/backup.ts";
import { readBackup } from "../infrastructure/postgres/backup/read.ts";
import { restore } from "../infrastructure/postgres/backup/restore.ts";
import { migrate } from "../infrastructure/postgres/migrate.ts";
import type { Command } from "./command.ts";
import { withDatabase } from "./with-database.ts";

export const databaseCommands: Record<string, Command> = {
  migrate: {
    summary: "Bring the database's schema up to date",
    async run(invocation) {
      const adoptions = invocation.features.flatMap(({ adoption }) => adoption ?? []);
      await withDatabase(invocation, "create", (client, log) => migrate(client, log, adoptions));
      console.log("The database is up to date.");
    },
  },

  backup: {
    summary: "Write a snapshot of the database, also while the service runs",
    operand: "FILE",
    async run(invocation) {
      const { operand } = invocation;
      const refusal = `Can't back up to ${operand}`;
      await withDatabase(invocation, { refusal }, (client) => backUp(client, operand));
      if (!isStandardOutput(operand)) console.log(`Backed up to ${operand}.`);
    },
  },

  restore: {
    summary: "Load a backup into an empty database",
    operand: "FILE",
    async run(invocation) {
      // First, so that a wrong file creates no database.
      const backup = await readBackup(invocation.operand);
      await withDatabase(invocation, "create", (client) => restore(client, backup));
      console.log(`Restored ${backup.path}.`);
    },
  },
};
