import { createWriteStream, existsSync, statSync } from "node:fs";
import { pipeline } from "node:stream";
import { pipeline as pipeAll } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type { Sql, TransactionSql } from "postgres";
import { FatalError, messageOf } from "../../runtime/fatal-error.ts";
import { createPrivateFile } from "../../runtime/private-file.ts";
import type { Project } from "../../runtime/project.ts";
import { describeClient } from "../connection.ts";
import { appliedMigrations, pendingAfter } from "../journal.ts";
import { withoutTimeouts } from "../session.ts";
import { END_LINE, formatOf, type Header, tableLine, tablesAfter, VERSION } from "./format.ts";

async function* backupLines(
  project: Project,
  tx: TransactionSql,
  migrations: string[],
): AsyncGenerator<string | Buffer, void> {
  const header: Header = { format: formatOf(project), version: VERSION, migrations };
  yield `${JSON.stringify(header)}\n`;
  for (const table of tablesAfter(project, migrations)) {
    yield `${tableLine(table)}\n`;
    // COPY streams rows of any size. JSON never holds \x01 or \x02, so CSV quotes nothing.
    yield* await tx`
      copy (select to_jsonb(t.*) from ${tx(table)} t) to stdout
      (format csv, quote e'\\x01', delimiter e'\\x02')`.readable();
  }
  yield `${END_LINE}\n`;
}

export const isStandardOutput = (path: string): boolean =>
  ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"].includes(path);

const writerTo = (path: string): ((data: AsyncIterable<Uint8Array>) => Promise<void>) => {
  if (isStandardOutput(path)) {
    if (process.stdout.isTTY) throw new Error("it is a terminal; redirect the output");
    return (data) => pipeAll(data, process.stdout);
  }
  if (!existsSync(path)) return (data) => createPrivateFile(path, data);
  if (statSync(path).isFIFO()) return (data) => pipeAll(data, createWriteStream(path));
  throw new Error(`${path} exists, and a backup overwrites nothing.`);
};

/** Writes a consistent snapshot to a new file, a pipe or (for `-`) standard output. */
export const backUp = async (project: Project, client: Sql, path: string): Promise<void> => {
  try {
    const write = writerTo(path);
    await client.begin("isolation level repeatable read read only", async (tx) => {
      await withoutTimeouts(tx);
      const migrations = await appliedMigrations(project, tx);
      // This throws if the database is from a newer release.
      pendingAfter(project, migrations, "database");
      if (migrations.length === 0)
        throw new Error(`${project.title} has never used the ${describeClient(client)}`);
      // The callback is empty because an error also fails the stream that `write` reads.
      await write(pipeline(backupLines(project, tx, migrations), createGzip(), () => {}));
    });
  } catch (error) {
    throw new FatalError(`Can't back up to ${path}: ${messageOf(error)}`);
  }
};
