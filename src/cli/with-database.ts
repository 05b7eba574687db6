import type { Sql } from "postgres";
import { opening } from "../infrastructure/closers.ts";
import type { Config } from "../infrastructure/config/schema.ts";
import { reachPostgres } from "../infrastructure/database.ts";
import { FatalError } from "../infrastructure/fatal-error.ts";
import { createLogger, type Logger } from "../infrastructure/logging.ts";
import { withConnection } from "../infrastructure/postgres/connection.ts";

/** Runs a task on one connection. An embedded server is joined, or started for as long. */
export const withDatabase = <T>(
  config: Config,
  task: (client: Sql, log: Logger) => Promise<T>,
): Promise<T> =>
  opening(async (closers) => {
    if (config.database.kind === "memory") {
      throw new FatalError('This command needs a database that lasts, and the kind is "memory".');
    }
    const log = (await createLogger(config.log.level, process.stderr)).child({
      context: "database",
    });
    const address = await reachPostgres(config.database, log, closers);
    const outcome = await withConnection(address, (client) => task(client, log));
    await closers.close();
    return outcome;
  });
