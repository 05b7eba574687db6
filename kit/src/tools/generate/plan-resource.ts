import { FatalError } from "../../runtime/fatal-error.ts";
import { clashesOf, isFreeInCode } from "./clashes.ts";
import { withImports } from "./imports.ts";
import { withEntry } from "./lists.ts";
import { nextMigration } from "./migration.ts";
import { checkName, type Names, namesOf, singularOf } from "./names.ts";
import { type FindParent, parseFields } from "./parse-fields.ts";
import type { Files, Plan } from "./plan.ts";
import { AUDIENCES, type Resource } from "./resource.ts";
import { docFile, docOf } from "./templates/doc.ts";
import { checkEnumNames, domain } from "./templates/domain.ts";
import { memoryRepository, postgresRepository } from "./templates/repositories.ts";
import { errors, routes } from "./templates/routes.ts";
import { schemas } from "./templates/schemas.ts";
import { tables } from "./templates/tables.ts";
import { access, routeTests, support } from "./templates/tests.ts";
import { wiringPointsFor } from "./wiring.ts";
import type { Workspace } from "./workspace.ts";

/** The arguments of `generate resource`. */
export type ResourceArguments = {
  name: string;
  fields: string[];
  visibleTo?: string;
  unique?: string[];
};

const TEMPLATES = [
  ...[domain, tables, postgresRepository, memoryRepository, schemas, errors, routes],
  ...[support, access, routeTests],
];

export const resourceOf = (
  args: ResourceArguments,
  workspace: Workspace,
  findParent: FindParent,
): Resource => {
  checkName("resource", args.name);
  const visibleTo = AUDIENCES.find((who) => who === (args.visibleTo ?? "owner"));
  if (!visibleTo) {
    throw new FatalError(
      `--visible-to takes ${AUDIENCES.join(", ")}, and not "${args.visibleTo}".`,
    );
  }
  const names = namesOf(args.name);
  const usual = `${names.One}NotFound`;
  const notFound = workspace.taken["error kind"].includes(usual) ? `NoSuch${names.One}` : usual;
  const isShared = visibleTo !== "owner";
  const takesGroup = workspace.hasGroups && !isShared;

  // If the name clashes with an identifier in the code, "Entry" is appended until it doesn't.
  const withCode = (code: Names): Resource => {
    const base = { ...names, code, isShared };
    const resource = {
      ...base,
      ...parseFields(args, base, findParent),
      visibleTo,
      notFound,
      takesGroup,
    };
    // An enum's clash must be refused here: it would recur under every new name, for ever.
    checkEnumNames(base, resource.fields, "");
    const wiredCode = wiringPointsFor(base).map(({ path }) => workspace.read(path));
    const isFree = isFreeInCode(resource, TEMPLATES, wiredCode.join("\n"));
    return isFree ? resource : withCode(namesOf(`${code.one}Entry`));
  };
  return withCode(names);
};

const wiredFiles = (resource: Resource, { read }: Workspace): Files => {
  const files = wiringPointsFor(resource).map((point) => {
    const { path, entry, from, name, opening } = point;
    const edited = withEntry(read(path), point, entry);
    if (!edited) {
      throw new FatalError(
        `${path} has no list to add "${entry}" to. It must begin like ${opening}.`,
      );
    }
    return [path, withImports(path, edited, { [from.path(resource)]: [name] }, entry)];
  });
  return Object.fromEntries(files);
};

/** Works out all that `generate resource` will write, or throws. It writes nothing itself. */
export const planResource = (
  args: ResourceArguments,
  workspace: Workspace,
  findParent: FindParent,
): Plan => {
  const resource = resourceOf(args, workspace, findParent);
  const clashes = clashesOf(resource, tables.text(resource), workspace);
  if (clashes.length > 0) {
    throw new FatalError(
      `"${args.name}" clashes with:\n${clashes.map((one) => `  ${one}`).join("\n")}`,
    );
  }
  const code = TEMPLATES.map(({ path, text, importable }) => [
    path(resource),
    withImports(path(resource), text(resource), importable(resource, resource.fields)),
  ]);
  const singular = singularOf(args.name);
  const plural = `"${args.name}" looks like a plural, and one item is now called ${resource.One}. The usual name is "${singular}".`;
  return {
    created: { ...Object.fromEntries(code), [docFile(resource)]: docOf(resource) },
    changed: wiredFiles(resource, workspace),
    tablesFile: tables.path(resource),
    migration: nextMigration(resource.table),
    remarks: singular ? [plural] : [],
  };
};
