import { existsSync } from "node:fs";
import { pipeline } from "node:stream";
import { createGzip } from "node:zlib";
import type { Sql, TransactionSql } from "postgres";
import { FatalError, messageOf } from "../../fatal-error.ts";
import { createPrivateFile } from "../../private-file.ts";
import { TITLE } from "../../project.ts";
import { describeClient } from "../connection.ts";
import { appliedMigrations, pendingAfter } from "../migrate.ts";
import { END_LINE, FORMAT, type Header, tableLine, tablesAfter, VERSION } from "./format.ts";

const ROWS_PER_READ = 500;

async function* linesOf(tx: TransactionSql, migrations: string[]): AsyncGenerator<string, void> {
  const header: Header = { format: FORMAT, version: VERSION, migrations };
  yield `${JSON.stringify(header)}\n`;
  for (const table of tablesAfter(migrations)) {
    yield `${tableLine(table)}\n`;
    const rows = tx<{ line: string }[]>`select to_jsonb(t.*)::text as line from ${tx(table)} t`;
    for await (const batch of rows.cursor(ROWS_PER_READ)) {
      yield batch.map(({ line }) => `${line}\n`).join("");
    }
  }
  yield `${END_LINE}\n`;
}

/** Writes the database as it was at one moment. Writers go on meanwhile. */
export const backUp = async (client: Sql, path: string): Promise<void> => {
  if (existsSync(path)) throw new FatalError(`${path} exists, and a backup overwrites nothing.`);
  try {
    await client.begin("isolation level repeatable read read only", async (tx) => {
      await tx`set local statement_timeout = 0`;
      const migrations = await appliedMigrations(tx);
      pendingAfter(migrations, "database");
      if (migrations.length === 0)
        throw new Error(`${TITLE} has never used the ${describeClient(client)}`);
      // A failure reaches the writer through the stream itself.
      await createPrivateFile(
        path,
        pipeline(linesOf(tx, migrations), createGzip(), () => {}),
      );
    });
  } catch (error) {
    throw new FatalError(`Can't back up to ${path}: ${messageOf(error)}`);
  }
};
