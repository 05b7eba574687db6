import postgres, { type Sql, type TransactionSql } from "postgres";
import { codeOf, FatalError, messageOf } from "../runtime/fatal-error.ts";
import type { Logger } from "../runtime/logging.ts";
import { type Project, readProjectFile } from "../runtime/project.ts";
import { tablesAfter } from "./backup/format.ts";
import { describeClient } from "./connection.ts";
import { appliedMigrations, journalOf, pendingAfter } from "./journal.ts";
import { sqlFileOf } from "./migration-files.ts";
import { enterSchemaOf, withPublicExtensions } from "./search-path.ts";
import { READ_COMMITTED, withoutTimeouts } from "./session.ts";
import { lockTables, retryingWhileBusy } from "./table-locks.ts";
import { UNCONFIRMED } from "./unconfirmed.ts";

const OLDEST_SERVER = 14;

/** Advice for each SQLSTATE that a wrongly set-up database can cause. */
const adviceFor = ({ title }: Project): Record<string, string> => ({
  "42501": "The role should own the database, or hold CREATE on it and on its schema.",
  "42P07": `Give ${title} a database of its own, or a schema that is first in its role's search_path.`,
  "3F000": "Create the schema that the role's search_path names, and give the role CREATE on it.",
  "42704": "The role needs USAGE on the schemas that hold the database's extensions.",
  "25006": "Use the primary, with default_transaction_read_only off.",
});

const checkServer = async ({ title }: Project, tx: TransactionSql): Promise<void> => {
  const [{ version, encoding }] = await tx<[{ version: number; encoding: string }]>`
    select current_setting('server_version_num')::int / 10000 as version,
      current_setting('server_encoding') as encoding`;
  if (version < OLDEST_SERVER) {
    throw new FatalError(`${title} needs PostgreSQL ${OLDEST_SERVER} or later, not ${version}.`);
  }
  // SQL_ASCII stores the bytes it is given.
  if (!["UTF8", "SQL_ASCII"].includes(encoding)) {
    throw new FatalError(`The database's encoding, ${encoding}, can't hold all text. Use UTF8.`);
  }
};

/** Waits for other instances' migrations, then gives the names of those applied so far. */
export const lockSchema = async (project: Project, tx: TransactionSql): Promise<string[]> => {
  await withoutTimeouts(tx);
  await tx`select pg_advisory_xact_lock(hashtext(${`${project.name} migrations`}))`;
  await checkServer(project, tx);
  const applied = await appliedMigrations(project, tx);
  if (applied.length === 0)
    await tx`create table if not exists ${tx(journalOf(project))} (name text primary key)`;
  await enterSchemaOf(tx, journalOf(project));
  return applied;
};

export const applyMigrations = async (
  project: Project,
  tx: TransactionSql,
  names: string[],
): Promise<void> => {
  for (const name of names) {
    const script = readProjectFile(project, sqlFileOf(name));
    // The driver crashes on an empty query once unconfirmed.ts has subscribed to its channels.
    if (script) await tx.unsafe(await withPublicExtensions(tx, script));
    await enterSchemaOf(tx, journalOf(project));
    await tx`insert into ${tx(journalOf(project))} values (${name})`;
  }
};

const applyPending = async (
  project: Project,
  tx: TransactionSql,
  what: string,
): Promise<{ pending: string[]; adopted?: string }> => {
  const applied = await lockSchema(project, tx);
  const pending = pendingAfter(project, applied, what);
  const apply = () => applyMigrations(project, tx, pending);
  const { adoption } = project.postgres ?? {};
  if (adoption && applied.length === 0 && (await adoption.recognises(tx))) {
    await adoption.adopt(tx, apply);
    return { pending, adopted: adoption.from };
  }
  if (applied.length > 0 && pending.length > 0) await lockTables(tx, tablesAfter(project, applied));
  await apply();
  return { pending };
};

/** Drizzle's own migrator isn't used: it takes no lock, and accepts a newer release's database. */
const migrateSchema = async (project: Project, client: Sql, log: Logger): Promise<void> => {
  try {
    // "read write" overrides a read-only default on our own database, so that an upgrade can start.
    const ours = await client`
      select where to_regclass(${journalOf(project)}) is not null and not pg_is_in_recovery()`;
    const mode = `${READ_COMMITTED} ${ours.length > 0 ? "read write" : ""}`;
    const transaction = () =>
      client.begin(mode, (tx) => applyPending(project, tx, describeClient(client)));
    const { pending, adopted } = await retryingWhileBusy(transaction, log);
    if (adopted) log.info(`Adopted a ${adopted} database`);
    if (pending.length > 0) log.info({ migrations: pending }, "Migrated the database");
  } catch (error) {
    const failure = `Can't migrate the ${describeClient(client)}: ${messageOf(error)}`;
    if (codeOf(error) === UNCONFIRMED) throw new FatalError(`${failure}.`);
    if (!(error instanceof postgres.PostgresError)) throw error;
    throw new FatalError(
      `${failure}. Nothing was changed. ${adviceFor(project)[error.code] ?? ""}`.trim(),
    );
  }
};

/** Brings the schema up to date in one transaction, and then runs the project's `afterMigrating`. */
export const migrate = async (project: Project, client: Sql, log: Logger): Promise<void> => {
  await migrateSchema(project, client, log);
  await project.postgres?.afterMigrating?.(client, log).catch((error: unknown) => {
    throw new FatalError(
      `Can't finish upgrading the ${describeClient(client)}: ${messageOf(error)}. The next try goes on from there.`,
    );
  });
};
