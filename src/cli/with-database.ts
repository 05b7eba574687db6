import { resolve } from "node:path";
import type { Sql } from "postgres";
import { type Closers, opening } from "../infrastructure/closers.ts";
import { reachPostgres } from "../infrastructure/database.ts";
import { hasCluster } from "../infrastructure/embedded/directory.ts";
import { FatalError } from "../infrastructure/fatal-error.ts";
import { createLogger, type Logger } from "../infrastructure/logging.ts";
import { describeClient, withConnection } from "../infrastructure/postgres/connection.ts";
import { appliedMigrations } from "../infrastructure/postgres/migrate.ts";
import { READ_COMMITTED } from "../infrastructure/postgres/session.ts";
import { NAME, TITLE } from "../infrastructure/project.ts";
import type { Invocation } from "./command.ts";

/** Whether a command sets a database up where there is none, or else how its refusal begins. */
export type IfMissing = "create" | { refusal: string };

const whyMissing = async ({ config, features }: Invocation, log: Logger, closers: Closers) => {
  const { kind, directory } = config.database;
  if (kind === "embedded" && !hasCluster(directory)) {
    return `there is no database in ${resolve(directory)}`;
  }
  // The command's own reach follows, and logs what there is to say.
  const quiet = log.child({}, { level: "error" });
  const { direct } = await reachPostgres(config.database, quiet, closers);
  return withConnection(direct, (client) =>
    client.begin(READ_COMMITTED, async (tx) => {
      if ((await appliedMigrations(tx)).length > 0) return undefined;
      for (const { adoption } of features) if (await adoption?.recognises(tx)) return undefined;
      return `${TITLE} has never used the ${describeClient(client)}`;
    }),
  );
};

/** Runs a command's task and closes what it opened. Only warnings are logged, to standard error. */
export const withLastingDatabase = (
  invocation: Invocation,
  ifMissing: IfMissing,
  task: (log: Logger, closers: Closers) => Promise<void>,
): Promise<void> =>
  opening(async (closers) => {
    if (invocation.config.database.kind === "memory") {
      throw new FatalError('This command needs a database that lasts, and the kind is "memory".');
    }
    const log = await createLogger("warn", process.stderr);
    const missing = ifMissing !== "create" && (await whyMissing(invocation, log, closers));
    if (missing) {
      throw new FatalError(
        `${ifMissing.refusal}: ${missing}. Check the folder, --config and DATABASE_URL, ` +
          `or set a new database up with "${NAME} migrate".`,
      );
    }
    await task(log, closers);
    await closers.close();
  });

/** Runs a task on one connection. An embedded server is joined, or started for as long. */
export const withDatabase = (
  invocation: Invocation,
  ifMissing: IfMissing,
  task: (client: Sql, log: Logger) => Promise<void>,
): Promise<void> =>
  withLastingDatabase(invocation, ifMissing, async (log, closers) => {
    const { direct } = await reachPostgres(invocation.config.database, log, closers);
    await withConnection(direct, (client) => task(client, log));
  });
