import { parseArgs } from "node:util";
import { FatalError, messageOf } from "../../runtime/fatal-error.ts";
import type { ToolApp } from "../app.ts";
import { parentsIn, readExisting } from "./existing.ts";
import { checkName, namesOf } from "./names.ts";
import { TYPE_NAMES } from "./parse-fields.ts";
import type { Plan } from "./plan.ts";
import { planFields } from "./plan-fields.ts";
import { planResource, type ResourceArguments } from "./plan-resource.ts";
import { read, readWorkspace } from "./workspace.ts";
import { pathsOf, writePlan } from "./write.ts";

const USAGE = `Usage: npm run generate -- resource NAME FIELD… [--visible-to WHO] [--unique a,b] [--dry-run]
       npm run generate -- field NAME FIELD… [--dry-run]

  NAME      singular, in camelCase: blogPost
  FIELD     name:type, and then any of :optional, :unique, :max=N and :default=VALUE
  type      ${TYPE_NAMES.join(", ")}
  WHO       owner (the default), users or anyone
  --unique  makes these fields unique together, for each author`;

const OPTIONS = {
  "visible-to": { type: "string" },
  unique: { type: "string", multiple: true },
  "dry-run": { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

const planFor = async (app: ToolApp, what: string, given: ResourceArguments): Promise<Plan> => {
  const { name, fields, visibleTo, unique } = given;
  const findParent = await parentsIn(fields);
  if (what === "resource") return planResource(given, await readWorkspace(app), findParent);
  if (visibleTo || unique)
    throw new FatalError("--visible-to and --unique are for a new resource.");
  checkName("resource", name);
  const names = namesOf(name);
  if (names.table === "users") {
    throw new FatalError(
      'Users are no generated resource. See "A field on users" in docs/extending.md.',
    );
  }
  return planFields(await readExisting(names), fields, { read }, findParent);
};

const run = async (app: ToolApp, args: string[]): Promise<void> => {
  const { values, positionals } = parseArgs({ args, allowPositionals: true, options: OPTIONS });
  if (values.help) return console.log(USAGE);
  const [what = "", name, ...fields] = positionals;
  if (!["resource", "field"].includes(what) || name === undefined) throw new FatalError(USAGE);
  // Without the `--`, npm keeps the flags for itself.
  const { npm_config_dry_run, npm_config_visible_to, npm_config_unique } = process.env;
  if (npm_config_visible_to || npm_config_unique) {
    throw new FatalError("npm has kept a flag for itself. Begin with `npm run generate --`.");
  }
  const isDry = values["dry-run"] || npm_config_dry_run === "true";

  const given = { name, fields, visibleTo: values["visible-to"], unique: values.unique };
  const plan = await planFor(app, what, given);
  if (!isDry) await writePlan(app.project, plan);
  for (const [verb, paths] of Object.entries(pathsOf(plan))) {
    for (const path of paths) console.log(`${isDry ? `would ${verb}` : `${verb}d`} ${path}`);
  }
  for (const remark of plan.remarks) console.log(`\n${remark}`);
  if (!isDry) console.log(`\n\`npm start\` now serves /v1/${namesOf(name).feature}.`);
};

/** Runs `generate resource` or `generate field`. If either fails, no file is changed. */
export const generate = (app: ToolApp, args: string[]): Promise<void> =>
  run(app, args).catch((error: unknown) => {
    throw new FatalError(`${messageOf(error)}\n\nNothing was changed.`);
  });
