import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import type { Sql, TransactionSql } from "postgres";
import { codeOf, FatalError, messageOf } from "../../fatal-error.ts";
import { linesOf } from "../../lines.ts";
import { NAME, TITLE } from "../../project.ts";
import { applyMigrations, lockSchema, pendingAfter } from "../migrate.ts";
import { END_LINE, headerSchema, tableLine, tablesAfter, VERSION } from "./format.ts";

const BATCH_LENGTH = 2 ** 20;

type Lines = AsyncGenerator<string, void>;

async function* textOf(path: string): AsyncGenerator<string, void> {
  // A failure reaches the reader through the stream itself.
  yield* pipeline(createReadStream(path), createGunzip(), () => {}).setEncoding("utf8");
}

/** Reads it all once, so that damage is reported as damage and not as whatever it garbles. */
const checkWhole = async (path: string): Promise<void> => {
  let tail = "";
  try {
    for await (const chunk of textOf(path)) tail = (tail + chunk).slice(-20);
  } catch (error) {
    if (!codeOf(error)?.startsWith("Z_")) throw error;
    tail = "";
  }
  if (!tail.endsWith(`\n${END_LINE}\n`))
    throw new Error(`it is damaged, cut short, or no ${TITLE} backup`);
};

const migrationsIn = async (lines: Lines): Promise<string[]> => {
  const { version, migrations } = headerSchema.parse(JSON.parse((await lines.next()).value ?? ""));
  if (version > VERSION) throw new Error(`it is from a newer release of ${TITLE}`);
  return migrations;
};

/** Gives the database the backup's schema, if it holds nothing and no service is on it. */
const prepareEmpty = async (tx: TransactionSql, migrations: string[]): Promise<void> => {
  const applied = await lockSchema(tx);
  const services = await tx`
    select from pg_stat_activity
    where datname = current_database() and pid <> pg_backend_pid()
      and application_name in (${NAME}, ${`${NAME} listener`})`;
  if (services.length > 0) throw new Error("the database is in use; stop the service first");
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
export const restore = async (client: Sql, path: string): Promise<void> => {
  const lines = linesOf(textOf(path));
  try {
    await checkWhole(path);
    const migrations = await migrationsIn(lines);
    const later = pendingAfter(migrations, "backup");
    const tables = tablesAfter(migrations);
    await client.begin(async (tx) => {
      await prepareEmpty(tx, migrations);
      await tx`truncate ${tx(tables)}`;
      // What the triggers would derive is in the backup too.
      for (const table of tables) await tx`alter table ${tx(table)} disable trigger user`;
      await loadRows(tx, lines, tables);
      for (const table of tables) await tx`alter table ${tx(table)} enable trigger user`;
      await applyMigrations(tx, later);
      await tx`analyze ${tx(tables)}`;
    });
  } catch (error) {
    throw new FatalError(
      `Can't restore ${path}: ${messageOf(error).replace(/\.$/, "")}. Nothing was changed.`,
    );
  } finally {
    await lines.return();
  }
};
