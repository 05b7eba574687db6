import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { WIRED_FILES, withRegion, withResource } from "./edits.ts";
import { JOURNAL_FILE, migrationTexts } from "./migration.ts";
import type { Plan } from "./plan.ts";
import { undoable } from "./undoable.ts";
import { readText } from "./workspace.ts";

export const CHANGED_FILES: string[] = [...WIRED_FILES, "schema.sql", JOURNAL_FILE, "openapi.json"];

const node = (...args: string[]) => promisify(execFile)(process.execPath, args);

const biome = (...args: string[]) => {
  const command = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");
  return node(command, "check", "--write", "--vcs-enabled=false", ...args);
};

export const writePlan = ({ resource, files, migration }: Plan): Promise<void> =>
  undoable(async ({ create, keep }) => {
    for (const path of CHANGED_FILES) keep(path);
    for (const [path, text] of Object.entries(files)) create(path, text);
    // The templates import all that any field may need, and this drops the rest.
    await biome("--unsafe", ...Object.keys(files).filter((path) => path.endsWith(".ts")));
    for (const path of WIRED_FILES)
      writeFileSync(path, withResource(path, readText(path), resource));
    await biome(...WIRED_FILES);

    const { statements, snapshot, journal } = await migrationTexts(resource, migration);
    create(migration.sqlFile, `${statements.join("\n--> statement-breakpoint\n")}\n`);
    create(migration.snapshotFile, snapshot);
    writeFileSync(JOURNAL_FILE, journal);
    const schema = withRegion(readText("schema.sql"), resource.feature, migration.tag, statements);
    writeFileSync("schema.sql", schema);
    // In a new process, since this one has loaded the old routes.
    await node("--import", "tsx", "scripts/tools.ts", "openapi");
  });
