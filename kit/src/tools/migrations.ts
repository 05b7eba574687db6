import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { journalOf, knownMigrations } from "../postgres/journal.ts";
import { sqlFileOf } from "../postgres/migration-files.ts";
import { schemaAfter } from "../postgres/schema-file.ts";
import { FatalError, messageOf } from "../runtime/fatal-error.ts";
import type { Project } from "../runtime/project.ts";
import type { ToolApp } from "./app.ts";

export const readText = (path: string): string => readFileSync(path, "utf8").replace(/^\uFEFF/, "");

/** drizzle-kit writes "public". before a foreign key's table, but the tables may live in any schema. */
export const unqualified = (sql: string): string => sql.replaceAll('"public".', "");

/** The text that schema.sql should have after all of the project's migrations. */
export const renewedSchema = (project: Project): string => {
  const migrations = knownMigrations(project).map((name) => ({
    name,
    sql: readText(sqlFileOf(name)),
  }));
  try {
    return schemaAfter(readText("schema.sql"), journalOf(project), migrations);
  } catch (error) {
    throw new FatalError(messageOf(error));
  }
};

const runDrizzleKit = (args: string[]): void => {
  const command = join(dirname(createRequire(import.meta.url).resolve("drizzle-kit")), "bin.cjs");
  const { status, stderr } = spawnSync(process.execPath, [command, "generate", ...args], {
    stdio: ["inherit", "inherit", "pipe"],
    encoding: "utf8",
  });
  // drizzle-kit exits with 0 after most of its errors, so its output is checked too.
  if (status === 0 && !/error/i.test(stderr)) return void process.stderr.write(stderr);
  const needsTerminal =
    "drizzle-kit has to ask whether something was renamed, so run this in a terminal. Or make " +
    "two migrations, one that adds and one that drops, if the old data may go.";
  throw new FatalError(
    `${/\bTTY\b/.test(stderr) ? needsTerminal : stderr.trim()}\nNo migration was written.`,
  );
};

/** Writes a migration for what has changed in the Drizzle tables, and renews schema.sql. */
export const generateMigration = async ({ project }: ToolApp, args: string[]): Promise<void> => {
  const before = knownMigrations(project);
  runDrizzleKit(args);
  for (const name of knownMigrations(project).filter((one) => !before.includes(one))) {
    const sql = unqualified(readText(sqlFileOf(name)));
    writeFileSync(sqlFileOf(name), sql);
    for (const [, column] of sql.matchAll(/ADD COLUMN (\S+)(?![^;]* DEFAULT )[^;]* NOT NULL/g)) {
      console.warn(
        `${sqlFileOf(name)} will fail if the table has rows, since ${column} has no default. ` +
          "Edit it to fill the column before it becomes NOT NULL, and run this again.",
      );
    }
  }
  writeFileSync("schema.sql", renewedSchema(project));
};
