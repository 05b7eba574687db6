import { parseArgs } from "node:util";
import { FatalError, messageOf } from "../../runtime/fatal-error.ts";
import type { ToolApp } from "../app.ts";
import { FIELD_TYPES } from "./field-types.ts";
import { planResource } from "./plan.ts";
import { readWorkspace } from "./workspace.ts";
import { CHANGED_FILES, writePlan } from "./write.ts";

const USAGE = `Usage: npm run generate -- resource NAME FIELD… [--dry-run]

  NAME   singular, in camelCase: blogPost
  FIELD  name:type or name:type:optional
  type   ${Object.keys(FIELD_TYPES).join(", ")}, or ref after the name of another generated resource`;

const run = async (app: ToolApp, args: string[]): Promise<void> => {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { "dry-run": { type: "boolean" }, help: { type: "boolean", short: "h" } },
  });
  if (values.help) return console.log(USAGE);
  const [what, name, ...fields] = positionals;
  if (what !== "resource" || name === undefined) throw new FatalError(USAGE);
  // Without the `--`, npm keeps the flag for itself.
  const isDry = values["dry-run"] || process.env.npm_config_dry_run === "true";

  const plan = planResource(name, fields, await readWorkspace(app));
  if (!isDry) await writePlan(plan);
  const { resource, files, migration } = plan;
  for (const path of [...Object.keys(files), migration.sqlFile, migration.snapshotFile]) {
    console.log(`${isDry ? "would create" : "created"} ${path}`);
  }
  for (const path of CHANGED_FILES) console.log(`${isDry ? "would change" : "changed"} ${path}`);
  if (!isDry) console.log(`\n\`npm start\` now serves /v1/${resource.feature}.`);
};

/** `generate resource`, which writes all of a resource or nothing. */
export const generate = (app: ToolApp, args: string[]): Promise<void> =>
  run(app, args).catch((error: unknown) => {
    throw new FatalError(`${messageOf(error)}\n\nNothing was changed.`);
  });
