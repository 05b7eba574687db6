import type { Sql, TransactionSql } from "postgres";
import { applyMigrations, lockSchema, pendingAfter } from "../migrate.ts";
import { dropUnrepairedKeys } from "../schemas.ts";
import { READ_COMMITTED, unhurried } from "../session.ts";
import { tableLine, tablesAfter } from "./format.ts";
import { keepServicesOut } from "./in-use.ts";
import { type Backup, cannotRestore, type Lines, readBackup } from "./read.ts";

const BATCH_LENGTH = 2 ** 20;

/** Gives the database the backup's schema, if it holds nothing and no service is on it. */
const prepareEmpty = async (tx: TransactionSql, migrations: string[]): Promise<void> => {
  const applied = await lockSchema(tx);
  if (applied.length > 0) await keepServicesOut(tx);
  if (applied.length > 0 && (await tx`select from users limit 1`).length > 0) {
    throw new Error("the database is not empty; restore into a new one");
  }
  if (applied.some((name) => !migrations.includes(name))) {
    throw new Error(
      "the database is set up for a later release than the backup; restore into a new one",
    );
  }
  await applyMigrations(tx, migrations.slice(applied.length));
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

/** Loads a backup in one transaction, at its own schema, and then migrates it to today's. */
export const restore = async (client: Sql, source: Backup | string): Promise<void> => {
  const backup = typeof source === "string" ? await readBackup(source) : source;
  const { path, migrations, lines, file } = backup;
  try {
    const later = pendingAfter(migrations, "backup");
    const tables = tablesAfter(migrations);
    await client.begin(READ_COMMITTED, async (tx) => {
      await unhurried(tx);
      await prepareEmpty(tx, migrations);
      await tx`truncate ${tx(tables)}`;
      await dropUnrepairedKeys(tx, tables, later);
      // What the triggers would derive is in the backup too.
      for (const table of tables) await tx`alter table ${tx(table)} disable trigger user`;
      await loadRows(tx, lines, tables);
      for (const table of tables) await tx`alter table ${tx(table)} enable trigger user`;
      await applyMigrations(tx, later);
      await tx`analyze ${tx(tables)}`;
    });
  } catch (error) {
    throw cannotRestore(path, error);
  } finally {
    await lines.return();
    await file.close();
  }
};
