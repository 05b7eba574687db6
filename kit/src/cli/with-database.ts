import { resolve } from "node:path";
import type { Sql } from "postgres";
import { describeClient, withConnection } from "../postgres/connection.ts";
import { hasCluster } from "../postgres/embedded/directory.ts";
import { appliedMigrations } from "../postgres/journal.ts";
import { reachPostgres } from "../postgres/open.ts";
import { READ_COMMITTED } from "../postgres/session.ts";
import { type Closers, opening } from "../runtime/closers.ts";
import { FatalError } from "../runtime/fatal-error.ts";
import { createLogger, type Logger } from "../runtime/logging.ts";
import type { Invocation } from "./command.ts";

/**
 * What a command does if there is no database yet: create one, or fail with a message that begins
 * with `refusal`, such as "Can't list the users".
 */
export type IfMissing = "create" | { refusal: string };

const whyMissing = async ({ project, config }: Invocation, log: Logger, closers: Closers) => {
  const { kind, directory } = config.database;
  if (kind === "embedded" && !hasCluster(directory)) {
    return `there is no database in ${resolve(directory)}`;
  }
  // The command itself connects again afterwards, and would log the same warnings twice.
  const quiet = log.child({}, { level: "error" });
  const { direct } = await reachPostgres(project, config.database, quiet, closers);
  return withConnection(direct, (client) =>
    client.begin(READ_COMMITTED, async (tx) => {
      if ((await appliedMigrations(project, tx)).length > 0) return undefined;
      if (await project.postgres?.adoption?.recognises(tx)) return undefined;
      return `${project.title} has never used the ${describeClient(client)}`;
    }),
  );
};

/**
 * Runs a command that needs a persistent database, and then closes whatever `task` has added to
 * `closers`. It refuses the memory database. The log gets only warnings, on standard error.
 */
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
          `or set a new database up with "${invocation.project.name} migrate".`,
      );
    }
    await task(log, closers);
    await closers.close();
  });

/** Runs a task on one connection. An embedded server is started for it, unless it already runs. */
export const withDatabase = (
  invocation: Invocation,
  ifMissing: IfMissing,
  task: (client: Sql, log: Logger) => Promise<void>,
): Promise<void> =>
  withLastingDatabase(invocation, ifMissing, async (log, closers) => {
    const { direct } = await reachPostgres(
      invocation.project,
      invocation.config.database,
      log,
      closers,
    );
    await withConnection(direct, (client) => task(client, log));
  });
