import { backUp, isStandardOutput } from "../postgres/backup/backup.ts";
import { readBackup } from "../postgres/backup/read.ts";
import { restore } from "../postgres/backup/restore.ts";
import { migrate } from "../postgres/migrate.ts";
import type { Command } from "./command.ts";
import { withDatabase } from "./with-database.ts";

/** The commands `migrate`, `backup` and `restore`. */
export const databaseCommands: Record<string, Command> = {
  migrate: {
    summary: "Bring the database's schema up to date",
    async run(invocation) {
      const { project } = invocation;
      await withDatabase(invocation, "create", (client, log) => migrate(project, client, log));
      console.log("The database is up to date.");
    },
  },

  backup: {
    summary: "Write a snapshot of the database, also while the service runs",
    operand: "FILE",
    async run(invocation) {
      const { project, operand } = invocation;
      const refusal = `Can't back up to ${operand}`;
      await withDatabase(invocation, { refusal }, (client) => backUp(project, client, operand));
      if (!isStandardOutput(operand)) console.log(`Backed up to ${operand}.`);
    },
  },

  restore: {
    summary: "Load a backup into an empty database",
    operand: "FILE",
    async run(invocation) {
      const { project, operand } = invocation;
      // The backup is checked first, so that a bad file doesn't leave a new database behind.
      const backup = await readBackup(project, operand);
      await withDatabase(invocation, "create", (client) => restore(project, client, backup));
      console.log(`Restored ${backup.path}.`);
    },
  },
};
