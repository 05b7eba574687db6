import { withImports } from "./imports.ts";
import { type List, rangeOf, withEntry } from "./lists.ts";
import type { Field, ResourceBase } from "./resource.ts";
import { DOC_TABLE, docFile, docRowOf } from "./templates/doc.ts";
import { declarationsOf, domain, fieldsSlot } from "./templates/domain.ts";
import { routes, writeFailuresOf } from "./templates/routes.ts";
import { answerSlot, filtersSlot, inputSlot, jsonSlot, schemas } from "./templates/schemas.ts";
import { columnsSlot, keysSlot, tables } from "./templates/tables.ts";
import { filled, type Slot, type Template } from "./templates/template.ts";
import {
  access,
  exampleSlot,
  fieldTestsSlot,
  needsOwnParents,
  OWN_PARENTS_ROW,
  routeTests,
  support,
  usesOwner,
} from "./templates/tests.ts";
import type { Workspace } from "./workspace.ts";

/** Some new fields, and the resource that gets them. */
type Addition = { resource: ResourceBase; fields: Field[] };

/** A change to one file. `edit` returns `undefined` if it can't find the place to change. */
export type Change = {
  path: string;
  /** `description` and `code` tell the user where to add what, if `edit` fails. */
  description: string;
  code: string;
  edit: (source: string) => string | undefined;
};

/** Makes a change to a template's file, which also adds the imports that the new code needs. */
const changeIn = (
  { path, importable }: Template,
  { resource, fields }: Addition,
  { description, code, edit }: Omit<Change, "path">,
): Change => ({
  path: path(resource),
  description,
  code,
  edit(source) {
    const edited = edit(source);
    return edited && withImports(path(resource), edited, importable(resource, fields), code);
  },
});

const slotChange = (template: Template, slot: Slot, addition: Addition): Change => {
  const entries = addition.fields.flatMap(slot.entries);
  return changeIn(template, addition, {
    description: slot.description,
    code: filled(slot, addition.fields).trim(),
    edit: (source) =>
      entries.reduce<string | undefined>(
        (text, entry) => text && withEntry(text, slot, entry),
        source,
      ),
  });
};

/** Declares the new enums' types above the type of the fields and its doc comment. */
const enumsChange = (addition: Addition): Change => {
  const code = declarationsOf(addition.fields);
  const comment = String.raw`/\*\*((?!\*/)[^])*\*/\n`;
  const place = new RegExp(`^(${comment})?export type ${addition.resource.code.One}Fields\\b`, "m");
  return changeIn(domain, addition, {
    description: "the file",
    code: code.trim(),
    edit: (source) => source.replace(place, (found) => code + found),
  });
};

/** Adds the errors that the new fields can cause to an operation's `fails`. */
const failsChange = (operation: string, addition: Addition): Change => {
  const contract: List = { opening: new RegExp(`^ *${operation}: \\{`, "m") };
  const rows = writeFailuresOf(addition.fields);
  return changeIn(routes, addition, {
    description: `the \`fails\` of ${operation}`,
    code: rows.join(", "),
    edit(source) {
      const inside = rangeOf(source, contract);
      // The project has removed this route, so there is nothing to add.
      if (!inside) return source.includes(operation) ? undefined : source;
      const text = source.slice(...inside);
      const added = rows.filter((row) => !text.includes(row)).join(", ");
      if (!added) return source;
      if (!/\bfails:/.test(text)) return withEntry(source, contract, `fails: [${added}]`);
      const edited = withEntry(text, { opening: /\bfails: \[/ }, added);
      return edited && source.slice(0, inside[0]) + edited + source.slice(inside[1]);
    },
  });
};

/** The changes without which the fields would not work. */
export const sourceChanges = (addition: Addition, { read }: Pick<Workspace, "read">): Change[] => {
  const { resource } = addition;
  const jsonFunction = new RegExp(`const ${resource.code.one}Json = \\(\\s*(\\w+)`);
  const [, parameter] = jsonFunction.exec(read(schemas.path(resource))) ?? [];
  const ofSchemas = [inputSlot, filtersSlot, answerSlot, jsonSlot(resource, parameter)];
  return [
    enumsChange(addition),
    slotChange(domain, fieldsSlot(resource), addition),
    ...[columnsSlot(resource), keysSlot(resource)].map((slot) =>
      slotChange(tables, slot, addition),
    ),
    ...ofSchemas.map((slot) => slotChange(schemas, slot, addition)),
    ...["create", "update"].map((verb) => failsChange(verb + resource.One, addition)),
  ];
};

const exampleChange = (addition: Addition): Change => {
  const change = slotChange(support, exampleSlot, addition);
  const withOwner = (source: string) =>
    source.replace("example: async ()", "example: async (owner)");
  return usesOwner(addition.fields)
    ? { ...change, edit: (source) => change.edit(withOwner(source)) }
    : change;
};

const accessChange = (addition: Addition): Change => {
  const operation = `create${addition.resource.One}`;
  const unusedImport = /\bwriting,(?!.*\bwriting\()/s;
  return changeIn(access, addition, {
    description: `the row of ${operation}`,
    code: needsOwnParents(addition.fields) ? OWN_PARENTS_ROW : "",
    edit: (source) =>
      source
        .replace(`${operation}: [writing(201)`, `${operation}: [${OWN_PARENTS_ROW}`)
        .replace(unusedImport, ""),
  });
};

const docChange = ({ resource, fields }: Addition): Change => {
  const code = fields.map(docRowOf).join("");
  return {
    path: docFile(resource),
    description: "the table of fields",
    code: code.trimEnd(),
    edit(source) {
      const [before, after] = source.split(DOC_TABLE);
      return after && before + DOC_TABLE + after.replace(/^(\|.*\n)*/, (rows) => rows + code);
    },
  };
};

/** The changes to the tests and the docs. The fields work even if these can't be made. */
export const otherChanges = (addition: Addition): Change[] => [
  exampleChange(addition),
  slotChange(routeTests, fieldTestsSlot(addition.resource), addition),
  accessChange(addition),
  docChange(addition),
];
