import type { Sql } from "postgres";
import { type Closers, opening } from "../infrastructure/closers.ts";
import type { CoreConfig } from "../infrastructure/config/settings.ts";
import { reachPostgres } from "../infrastructure/database.ts";
import { FatalError } from "../infrastructure/fatal-error.ts";
import { createLogger, type Logger } from "../infrastructure/logging.ts";
import { withConnection } from "../infrastructure/postgres/connection.ts";

/** Runs a command's task and closes what it opened. Only warnings are logged, to standard error. */
export const withLastingDatabase = (
  config: CoreConfig,
  task: (log: Logger, closers: Closers) => Promise<void>,
): Promise<void> =>
  opening(async (closers) => {
    if (config.database.kind === "memory") {
      throw new FatalError('This command needs a database that lasts, and the kind is "memory".');
    }
    await task(await createLogger("warn", process.stderr), closers);
    await closers.close();
  });

/** Runs a task on one connection. An embedded server is joined, or started for as long. */
export const withDatabase = (
  config: CoreConfig,
  task: (client: Sql, log: Logger) => Promise<void>,
): Promise<void> =>
  withLastingDatabase(config, async (log, closers) => {
    const { direct } = await reachPostgres(config.database, log, closers);
    await withConnection(direct, (client) => task(client, log));
  });
