import { posix } from "node:path";
import { FatalError } from "../../runtime/fatal-error.ts";
import { type List, rangeOf, withEntry, withImports } from "./edits.ts";
import { type Existing, leadsTo } from "./existing.ts";
import { nextMigration } from "./migration.ts";
import { type Names, namesOf, shortened } from "./names.ts";
import { type FindParent, parseFields } from "./parse-fields.ts";
import type { Files, Plan } from "./plan.ts";
import type { Field, Home } from "./resource.ts";
import { DOC_TABLE, docFile, docRowOf } from "./templates/doc.ts";
import { checkEnumNames, declarationsOf, domain, fieldsSlot } from "./templates/domain.ts";
import { routes, writeFailuresOf } from "./templates/routes.ts";
import { answerSlot, filtersSlot, inputSlot, jsonSlot, schemas } from "./templates/schemas.ts";
import { columnsSlot, keysSlot, tables } from "./templates/tables.ts";
import type { Slot, Template } from "./templates/template.ts";
import {
  access,
  exampleSlot,
  fieldTestsSlot,
  needsOwnParents,
  OWN_PARENTS_ROW,
  routeTests,
  support,
} from "./templates/tests.ts";
import type { Workspace } from "./workspace.ts";

/** A change to one file. `edit` gives nothing if it can't find its place. */
type Change = {
  path: string;
  /** The place and the code, for whoever has to make the change by hand. */
  description: string;
  code: string;
  edit: (source: string) => string | undefined;
};

const checkAddable = (home: Home, { name, optional, default: given, parent }: Field): void => {
  if (!optional && !given) {
    const cure = parent ? ":optional" : ":optional or :default=VALUE";
    throw new FatalError(`The ${home.nouns} that are stored have no "${name}". Give it ${cure}.`);
  }
  if (parent?.kind === "resource" && leadsTo(parent.names.table, home.table)) {
    throw new FatalError(
      `"${name}" would close a circle, since ${parent.names.nouns} refer to ${home.nouns}. ` +
        "Generate a third resource that refers to both.",
    );
  }
};

const sourceChanges = (home: Home, fields: Field[], workspace: Workspace) => {
  /** Makes a change in the template's file, with the imports that it needs. */
  const change = (
    { path, importable }: Template,
    description: string,
    code: string,
    edit: Change["edit"],
  ): Change => ({
    path: path(home),
    description,
    code,
    edit(source) {
      const edited = edit(source);
      return edited && withImports(path(home), edited, importable(home, fields), code);
    },
  });

  const filling = (template: Template, slot: Slot): Change => {
    const entries = fields.flatMap(slot.entries);
    const code = entries.map((entry) => entry.trim() + (slot.separator ?? ",")).join("\n");
    return change(template, slot.description, code, (source) =>
      entries.reduce(
        (text: string | undefined, entry) => text && withEntry(text, slot, entry),
        source,
      ),
    );
  };

  const declarations = declarationsOf(fields);
  const declaring = change(domain, "the file", declarations.trim(), (source) =>
    // Above the type of the fields, and its comment.
    source.replace(
      new RegExp(`^(/\\*\\*((?!\\*/)[^])*\\*/\\n)?export type ${home.code.One}Fields\\b`, "m"),
      (found) => declarations + found,
    ),
  );

  const failing = (operation: string): Change => {
    const contract: List = { opening: new RegExp(`^ *${operation}: \\{`, "m") };
    const rows = writeFailuresOf(fields);
    return change(routes, `the \`fails\` of ${operation}`, rows.join(", "), (source) => {
      const inside = rangeOf(source, contract);
      // A route that was taken out fails in no way.
      if (!inside) return source.includes(operation) ? undefined : source;
      const text = source.slice(...inside);
      const added = rows.filter((row) => !text.includes(row)).join(", ");
      if (!added) return source;
      if (!/\bfails:/.test(text)) return withEntry(source, contract, `fails: [${added}]`);
      const edited = withEntry(text, { opening: /\bfails: \[/ }, added);
      return edited && source.slice(0, inside[0]) + edited + source.slice(inside[1]);
    });
  };

  const jsonFunction = new RegExp(`const ${home.code.one}Json = \\(\\s*(\\w+)`);
  const [, parameter] = jsonFunction.exec(workspace.read(schemas.path(home))) ?? [];
  const needed = [
    declaring,
    filling(domain, fieldsSlot(home)),
    ...[columnsSlot(home), keysSlot(home)].map((slot) => filling(tables, slot)),
    ...[inputSlot, filtersSlot, answerSlot, jsonSlot(home, parameter)].map((slot) =>
      filling(schemas, slot),
    ),
    ...[`create${home.One}`, `update${home.One}`].map(failing),
  ];

  const example = filling(support, exampleSlot);
  const ofTests = [
    {
      ...example,
      edit: (source: string) =>
        example.edit(
          example.code.includes("owner")
            ? source.replace("example: async ()", "example: async (owner)")
            : source,
        ),
    },
    filling(routeTests, fieldTestsSlot(home)),
    change(
      access,
      `the row of create${home.One}`,
      needsOwnParents(fields) ? OWN_PARENTS_ROW : "",
      (source) =>
        source
          .replace(`create${home.One}: [writing(201)`, `create${home.One}: [${OWN_PARENTS_ROW}`)
          .replace(/\bwriting,(?!.*\bwriting\()/s, ""),
    ),
  ];
  return { needed, ofTests };
};

const docChange = (home: Home, fields: Field[]): Change => {
  const code = fields.map(docRowOf).join("");
  return {
    path: docFile(home),
    description: "the table of fields",
    code: code.trimEnd(),
    edit(source) {
      const [before, after] = source.split(DOC_TABLE);
      return after && before + DOC_TABLE + after.replace(/^(\|.*\n)*/, (rows) => rows + code);
    },
  };
};

/** The names in the code, where the table's shows that the resource's own was taken. */
const codeNamesOf = (names: Names, table: string): Names => {
  const longer = namesOf(`${names.one}Entry`);
  return table !== names.many && table.startsWith(`${names.one}Entr`)
    ? codeNamesOf(longer, table)
    : names;
};

const instruction = ({ path, description, code }: Change) =>
  `In ${path}, add to ${description}:\n${code.replace(/^\s*/gm, "    ")}`;

/** Settles all that `generate field` will write, or refuses. It writes nothing. */
export const planFields = (
  { names, isShared, table, columns }: Existing,
  texts: string[],
  workspace: Workspace,
  findParent: FindParent,
): Plan => {
  const home = { ...names, code: codeNamesOf(names, table), isShared };
  const { fields } = parseFields({ fields: texts, existing: columns }, home, findParent);
  for (const field of fields) checkAddable(home, field);
  checkEnumNames(home, fields, workspace.read(domain.path(home)));

  const changed: Files = {};
  /** Makes the change, or gives it back. */
  const attempt = (change: Change): Change[] => {
    if (change.code === "") return [];
    const source = changed[change.path] ?? workspace.read(change.path);
    const edited = source ? change.edit(source) : undefined;
    if (edited && edited !== source) changed[change.path] = edited;
    return edited ? [] : [change];
  };

  const { needed, ofTests } = sourceChanges(home, fields, workspace);
  const lost = needed.flatMap(attempt);
  if (lost.length > 0) {
    const places = lost.map(
      ({ path, description }) => `  ${description} in ${posix.basename(path)}`,
    );
    throw new FatalError(
      `The generator can't find:\n${places.join("\n")}\n\nAdd the fields by hand, with their imports.\n\n` +
        `${needed
          .filter(({ code }) => code)
          .map(instruction)
          .join("\n\n")}\n\n` +
        "Then run `npm run db:generate` and `npm run openapi`.",
    );
  }
  // Tests and docs may have been rewritten or deleted, and the service runs without them.
  const remarks = [...ofTests, docChange(home, fields)].flatMap(attempt).map(instruction);
  const migration = nextMigration(
    shortened([names.table, ...fields.map(({ column }) => column)].join("_")),
  );
  return { created: {}, changed, tablesFile: tables.path(home), migration, remarks };
};
