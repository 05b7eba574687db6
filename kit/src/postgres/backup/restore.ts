import type { Sql, TransactionSql } from "postgres";
import type { Project } from "../../runtime/project.ts";
import { pendingAfter } from "../journal.ts";
import { applyMigrations, lockSchema } from "../migrate.ts";
import { READ_COMMITTED, withoutTimeouts } from "../session.ts";
import { tableLine, tablesAfter } from "./format.ts";
import { keepServicesOut } from "./in-use.ts";
import { type Backup, cannotRestore, type Lines, readBackup } from "./read.ts";

const BATCH_LENGTH = 2 ** 20;

/**
 * Checks that the database is empty and unused, and migrates it to the backup's schema. Returns
 * whether it had the project's tables before.
 */
const prepareEmpty = async (
  project: Project,
  tx: TransactionSql,
  migrations: string[],
): Promise<boolean> => {
  const applied = await lockSchema(project, tx);
  if (applied.length > 0) await keepServicesOut(project, tx);
  if (applied.length > 0 && (await tx`select from ${tx(project.rootTable)} limit 1`).length > 0) {
    throw new Error("the database is not empty; restore into a new one");
  }
  if (applied.some((name) => !migrations.includes(name))) {
    throw new Error(
      "the database is set up for a later release than the backup; restore into a new one",
    );
  }
  await applyMigrations(project, tx, migrations.slice(applied.length));
  return applied.length > 0;
};

const loadRows = async (tx: TransactionSql, lines: Lines, tables: string[]): Promise<void> => {
  let table: string | undefined;
  let batch = "";
  for await (const line of lines) {
    const isRow = line.startsWith("{");
    if (isRow) batch += `,${line}`;
    if (batch !== "" && (!isRow || batch.length >= BATCH_LENGTH)) {
      if (!table) throw new Error("it has rows of an unknown table");
      await tx`
        insert into ${tx(table)}
        select * from json_populate_recordset(null::${tx(table)}, ${`[${batch.slice(1)}]`}::text::json)`;
      batch = "";
    }
    if (!isRow) table = tables.find((name) => tableLine(name) === line);
  }
};

/**
 * Runs `load` with some foreign keys deferred: those that point at their own table or at a later
 * one, where a row may be loaded before its parent.
 */
const deferringForwardKeys = async (
  tx: TransactionSql,
  tables: string[],
  load: () => Promise<void>,
): Promise<void> => {
  const keys = await tx<{ table: string; key: string }[]>`
    with ours as (
      select name, place, quote_ident(name)::regclass as oid
      from unnest(${tables}::text[]) with ordinality listed (name, place))
    select child.name as table, conname as key
    from pg_constraint join ours child on child.oid = conrelid join ours parent on parent.oid = confrelid
    where not condeferrable and parent.place >= child.place`;
  for (const { table, key } of keys) {
    await tx`alter table ${tx(table)} alter constraint ${tx(key)} deferrable`;
  }
  await tx`set constraints all deferred`;
  await load();
  await tx`set constraints all immediate`;
  for (const { table, key } of keys) {
    await tx`alter table ${tx(table)} alter constraint ${tx(key)} not deferrable`;
  }
};

/**
 * Restores a backup into an empty database, in one transaction. The rows are loaded into the schema
 * that they came from, and then the later migrations run.
 */
export const restore = async (
  project: Project,
  client: Sql,
  source: Backup | string,
): Promise<void> => {
  const backup = typeof source === "string" ? await readBackup(project, source) : source;
  const { path, migrations, lines, file } = backup;
  try {
    const pending = pendingAfter(project, migrations, "backup");
    const tables = tablesAfter(project, migrations);
    await client.begin(READ_COMMITTED, async (tx) => {
      await withoutTimeouts(tx);
      const wasSetUp = await prepareEmpty(project, tx, migrations);
      await project.postgres?.beforeRestore?.(tx, { tables, pending, wasSetUp });
      await tx`truncate ${tx(tables)}`;
      // Triggers are off during the load, because the backup already holds what they write.
      for (const table of tables) await tx`alter table ${tx(table)} disable trigger user`;
      await deferringForwardKeys(tx, tables, () => loadRows(tx, lines, tables));
      for (const table of tables) await tx`alter table ${tx(table)} enable trigger user`;
      await applyMigrations(project, tx, pending);
      await tx`analyze ${tx(tables)}`;
    });
  } catch (error) {
    throw cannotRestore(path, error);
  } finally {
    await lines.return();
    await file.close();
  }
};
