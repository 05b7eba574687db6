import { FatalError } from "../../runtime/fatal-error.ts";
import { type Existing, leadsTo } from "./existing.ts";
import { type Change, otherChanges, sourceChanges } from "./field-changes.ts";
import { nextMigration } from "./migration.ts";
import { type Names, namesOf, shortened } from "./names.ts";
import { type FindParent, parseFields } from "./parse-fields.ts";
import type { Files, Plan } from "./plan.ts";
import type { Field, ResourceBase } from "./resource.ts";
import { checkEnumNames, domain } from "./templates/domain.ts";
import { tables } from "./templates/tables.ts";
import type { Workspace } from "./workspace.ts";

const checkAddable = (
  resource: ResourceBase,
  { name, optional, default: given, parent }: Field,
): void => {
  if (!optional && !given) {
    const advice = parent ? ":optional" : ":optional or :default=VALUE";
    throw new FatalError(
      `The ${resource.nouns} that are stored have no "${name}". Give it ${advice}.`,
    );
  }
  if (parent?.kind === "resource" && leadsTo(parent.names.table, resource.table)) {
    throw new FatalError(
      `"${name}" would close a circle, since ${parent.names.nouns} refer to ${resource.nouns}. ` +
        "Generate a third resource that refers to both.",
    );
  }
};

/**
 * Recovers the identifiers that `resourceOf` chose, from the name of the exported table. It has
 * appended "Entry" if the resource's own name was taken.
 */
const codeNamesOf = (names: Names, table: string): Names => {
  const longer = namesOf(`${names.one}Entry`);
  return table !== names.many && table.startsWith(`${names.one}Entr`)
    ? codeNamesOf(longer, table)
    : names;
};

const instruction = ({ path, description, code }: Change) =>
  `In ${path}, add to ${description}:\n${code.replace(/^\s*/gm, "    ")}`;

const byHand = (needed: Change[], failed: Change[]): FatalError => {
  const places = failed.map(({ path, description }) => `  ${description} in ${path}`);
  const paragraphs = [
    `The generator can't find:\n${places.join("\n")}`,
    "Add the fields by hand, with their imports.",
    ...needed.filter(({ code }) => code).map(instruction),
    "Then run `npm run db:generate` and `npm run openapi`.",
  ];
  return new FatalError(paragraphs.join("\n\n"));
};

/** Works out all that `generate field` will write, or throws. It writes nothing itself. */
export const planFields = (
  { names, isShared, table, columns }: Existing,
  texts: string[],
  workspace: Pick<Workspace, "read">,
  findParent: FindParent,
): Plan => {
  const resource = { ...names, code: codeNamesOf(names, table), isShared };
  const { fields } = parseFields({ fields: texts, existing: columns }, resource, findParent);
  for (const field of fields) checkAddable(resource, field);
  checkEnumNames(resource, fields, workspace.read(domain.path(resource)));

  const changed: Files = {};
  /** Makes the changes, and returns those whose place wasn't found. */
  const apply = (changes: Change[]): Change[] => {
    const failed: Change[] = [];
    for (const change of changes.filter(({ code }) => code !== "")) {
      const source = changed[change.path] ?? workspace.read(change.path);
      const edited = source && change.edit(source);
      if (!edited) failed.push(change);
      else if (edited !== source) changed[change.path] = edited;
    }
    return failed;
  };

  const needed = sourceChanges({ resource, fields }, workspace);
  const failed = apply(needed);
  if (failed.length > 0) throw byHand(needed, failed);
  const remarks = apply(otherChanges({ resource, fields })).map(instruction);
  const migration = nextMigration(
    shortened([names.table, ...fields.map(({ column }) => column)].join("_")),
  );
  return { created: {}, changed, tablesFile: tables.path(resource), migration, remarks };
};
