import { readFileSync } from "node:fs";
import postgres, { type Sql, type TransactionSql } from "postgres";
import { FatalError } from "../fatal-error.ts";
import type { Logger } from "../logging.ts";
import { packageFile } from "../package.ts";
import { NAME, PREFIX, TITLE } from "../project.ts";
import { describeClient } from "./connection.ts";
import { enterSchemaOf, sharingExtensions } from "./schemas.ts";
import { READ_COMMITTED, unhurried } from "./session.ts";

const OLDEST_SERVER = 14;

/** The cure for each SQLSTATE that the database's set-up can cause. */
const ADVICE: Record<string, string> = {
  "42501": "The role should own the database, or hold CREATE on it and on its schema.",
  "42P07": `Give ${TITLE} a database of its own, or a schema that is first in its role's search_path.`,
  "3F000": "Create the schema that the role's search_path names, and give the role CREATE on it.",
  "42704": "The role needs USAGE on the schemas that hold the database's extensions.",
  "25006": "Use the primary, with default_transaction_read_only off.",
};

/** The table that lists the migrations applied so far. */
export const JOURNAL: string = `${PREFIX}migrations`;

/** Takes over a database that another program has made. */
export type Adoption = {
  from: string;
  recognises: (tx: TransactionSql) => Promise<boolean>;
  /** Replaces that program's tables by those that `createSchema` makes, keeping their data. */
  adopt: (tx: TransactionSql, createSchema: () => Promise<void>) => Promise<void>;
};

/** The migrations that drizzle-kit has written, in order. */
export const knownMigrations = (): string[] => {
  const journal: { entries: { tag: string }[] } = JSON.parse(
    readFileSync(packageFile("migrations/meta/_journal.json"), "utf8"),
  );
  return journal.entries.map(({ tag }) => tag);
};

const checkServer = async (tx: TransactionSql): Promise<void> => {
  const [{ version, encoding }] = await tx<[{ version: number; encoding: string }]>`
    select current_setting('server_version_num')::int / 10000 as version,
      current_setting('server_encoding') as encoding`;
  if (version < OLDEST_SERVER) {
    throw new FatalError(`${TITLE} needs PostgreSQL ${OLDEST_SERVER} or later, not ${version}.`);
  }
  // SQL_ASCII stores the bytes it is given.
  if (!["UTF8", "SQL_ASCII"].includes(encoding)) {
    throw new FatalError(`The database's encoding, ${encoding}, can't hold all text. Use UTF8.`);
  }
};

export const appliedMigrations = async (tx: TransactionSql): Promise<string[]> => {
  const journal = await tx`select where to_regclass(${JOURNAL}) is not null`;
  if (journal.length === 0) return [];
  const rows = await tx<{ name: string }[]>`select name from ${tx(JOURNAL)} order by name`;
  return rows.map(({ name }) => name);
};

/** Waits for other instances' migrations, then gives the names of those applied so far. */
export const lockSchema = async (tx: TransactionSql): Promise<string[]> => {
  await unhurried(tx);
  await tx`select pg_advisory_xact_lock(hashtext(${`${NAME} migrations`}))`;
  await checkServer(tx);
  const applied = await appliedMigrations(tx);
  if (applied.length === 0)
    await tx`create table if not exists ${tx(JOURNAL)} (name text primary key)`;
  await enterSchemaOf(tx, JOURNAL);
  return applied;
};

export const applyMigrations = async (tx: TransactionSql, names: string[]): Promise<void> => {
  for (const name of names) {
    const script = readFileSync(packageFile(`migrations/${name}.sql`), "utf8");
    await tx.unsafe(await sharingExtensions(tx, script));
    await enterSchemaOf(tx, JOURNAL);
    await tx`insert into ${tx(JOURNAL)} values (${name})`;
  }
};

/** The migrations still to apply after `applied`. Refuses what a newer release has written. */
export const pendingAfter = (applied: string[], what: string): string[] => {
  const known = knownMigrations();
  const unknown = applied.filter((name) => !known.includes(name));
  if (unknown.length > 0) {
    throw new FatalError(
      `The ${what} is from a newer release of ${TITLE} (it has the migration ${unknown.join(", ")}). ` +
        `Upgrade ${TITLE} to open it.`,
    );
  }
  return known.filter((name) => !applied.includes(name));
};

/**
 * Brings the schema up to date in one transaction. Drizzle's own migrator takes no lock, and would
 * run on a database that is ahead of it.
 */
export const migrate = async (
  client: Sql,
  log: Logger,
  adoptions: Adoption[] = [],
): Promise<void> => {
  try {
    // A database that was made read-only after its first start must still open after an upgrade.
    const ours = await client`
      select where to_regclass(${JOURNAL}) is not null and not pg_is_in_recovery()`;
    const mode = `${READ_COMMITTED} ${ours.length > 0 ? "read write" : ""}`;
    const { pending, adopted } = await client.begin(mode, async (tx) => {
      const applied = await lockSchema(tx);
      const pending = pendingAfter(applied, describeClient(client));
      const apply = () => applyMigrations(tx, pending);
      for (const adoption of applied.length === 0 ? adoptions : []) {
        if (!(await adoption.recognises(tx))) continue;
        await adoption.adopt(tx, apply);
        return { pending, adopted: adoption.from };
      }
      await apply();
      return { pending };
    });
    if (adopted) log.info(`Adopted a ${adopted} database`);
    if (pending.length > 0) log.info({ migrations: pending }, "Migrated the database");
  } catch (error) {
    if (!(error instanceof postgres.PostgresError)) throw error;
    const failure = `Can't migrate the ${describeClient(client)}: ${error.message}`;
    throw new FatalError(`${failure}. Nothing was changed. ${ADVICE[error.code] ?? ""}`.trim());
  }
};
