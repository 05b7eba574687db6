import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { JOURNAL_FILE } from "../../postgres/migration-files.ts";
import type { Project } from "../../runtime/project.ts";
import { renewedSchema } from "../migrations.ts";
import { migrationTexts } from "./migration.ts";
import type { Plan } from "./plan.ts";
import { undoable } from "./undoable.ts";

/** The files that a plan makes, and those that it changes. */
export const pathsOf = ({
  created,
  changed,
  migration,
}: Plan): Record<"create" | "change", string[]> => ({
  create: [...Object.keys(created), migration.sqlFile, migration.snapshotFile],
  change: [...Object.keys(changed), "schema.sql", JOURNAL_FILE, "openapi.json"],
});

const node = (...args: string[]) => promisify(execFile)(process.execPath, args);

/** Formats the files and sorts their imports, without linting the user's own code. */
const format = (paths: string[]) => {
  const command = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");
  return node(
    command,
    "check",
    "--write",
    "--linter-enabled=false",
    "--vcs-enabled=false",
    ...paths,
  );
};

export const writePlan = (project: Project, plan: Plan): Promise<void> =>
  undoable(async ({ create, keep }) => {
    const { created, changed, migration } = plan;
    for (const path of pathsOf(plan).change) keep(path);
    for (const [path, text] of Object.entries(created)) create(path, text);
    for (const [path, text] of Object.entries(changed)) writeFileSync(path, text);
    await format(Object.keys({ ...created, ...changed }).filter((path) => path.endsWith(".ts")));

    const { sql, snapshot, journal } = await migrationTexts(plan.tablesFile, migration);
    create(migration.sqlFile, sql);
    create(migration.snapshotFile, snapshot);
    writeFileSync(JOURNAL_FILE, journal);
    writeFileSync("schema.sql", renewedSchema(project));
    // This needs a new process, because the current one has already loaded the old routes.
    await node("--import", "tsx", "scripts/tools.ts", "openapi");
  });
