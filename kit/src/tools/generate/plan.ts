import { existsSync } from "node:fs";
import { FatalError } from "../../runtime/fatal-error.ts";
import { WIRED_FILES, withRegion, withResource } from "./edits.ts";
import { type Migration, nextMigration } from "./migration.ts";
import { capital, namesOf, snake } from "./names.ts";
import { parseResource, type Resource } from "./resource.ts";
import { apiFiles } from "./templates/api.ts";
import { docFiles } from "./templates/doc.ts";
import { domainFiles } from "./templates/domain.ts";
import { routeFiles } from "./templates/routes.ts";
import { storageFiles } from "./templates/storage.ts";
import type { Files } from "./templates/template.ts";
import { testFiles } from "./templates/tests.ts";
import { type NameKind, readText, type Workspace } from "./workspace.ts";

export type Plan = { resource: Resource; files: Files; migration: Migration };

// The reserved words that can be a plural.
const KEYWORDS = ["arguments", "extends", "implements", "exports"];

/** Where a feature has a folder of its name. */
const FOLDERS = [
  ...["src/domain", "src/api/routes", "src/cli", "test/features"],
  ...["src/infrastructure", "src/infrastructure/postgres", "src/infrastructure/memory"],
];

const sourceFiles = (resource: Resource): Files =>
  Object.assign({}, ...[domainFiles, storageFiles, apiFiles, routeFiles].map((of) => of(resource)));

/** The words of some code, but for its comments, strings and property names. */
const identifiersIn = (code: string): string[] =>
  code
    .replace(/\/\*.*?\*\/|\/\/[^\n]*|"[^"\n]*"|`[^`]*`|(?<!\.)\.\w+|\w+\??:/gs, " ")
    .match(/\w+/g) ?? [];

/** Writes the code with a marker for the name, to see whether the real one would meet another. */
const isFreeInCode = (resource: Resource, { wiredCode }: Workspace): boolean => {
  const marked = { ...resource.code, one: "$one", One: "$One", many: "$many", Many: "$Many" };
  const source = Object.values(sourceFiles({ ...resource, code: marked })).join("\n");
  const OWN = /\w*\$(one|many)\w*/gi;
  const others = identifiersIn(source.replace(OWN, "") + wiredCode.replaceAll(":", " "));
  const { one, One, many, Many } = resource.code;
  return (source.match(OWN) ?? [])
    .map((name) => name.replace("$one", one).replace("$One", One))
    .map((name) => name.replace("$many", many).replace("$Many", Many))
    .every((name) => ![...others, ...KEYWORDS].includes(name) && !(name in globalThis));
};

const clashesOf = ({ resource, migration }: Plan, workspace: Workspace): string[] => {
  const { One, Many, nouns, feature, table, code, notFound, refs } = resource;
  const wanted: Record<NameKind, string[]> = {
    "table or index": [table, `${table}_pkey`, ...refs.map(({ index }) => index)],
    route: [`/v1/${feature}`],
    operation: [`list${Many}`, ...["create", "get", "update", "delete"].map((verb) => verb + One)],
    schema: [One, `${One}Input`, `${One}Patch`],
    section: [capital(nouns)],
    "error kind": [notFound, `Invalid${One}Reference`],
    "error code": [snake(notFound)],
    dependency: [code.many],
  };
  const taken: Record<string, string[]> = workspace.taken;
  const places = [...FOLDERS.map((folder) => `${folder}/${feature}/`), `docs/${feature}.md`];
  const files = [
    ...workspace.files
      .filter((path) => places.some((place) => path.toLowerCase().startsWith(place)))
      .slice(0, 1),
    ...[migration.sqlFile, migration.snapshotFile].filter(existsSync),
  ];
  return [
    ...files.map((path) => `the file ${path}`),
    ...Object.entries(wanted).flatMap(([kind, names]) =>
      names.filter((name) => taken[kind]?.includes(name)).map((name) => `the ${kind} "${name}"`),
    ),
  ];
};

/** Settles all that will be written, or refuses. It writes nothing. */
export const planResource = (name: string, fields: string[], workspace: Workspace): Plan => {
  const resource = parseResource(name, fields, workspace);
  while (!isFreeInCode(resource, workspace)) resource.code = namesOf(`${resource.code.one}Entry`);
  const files = { ...sourceFiles(resource), ...testFiles(resource), ...docFiles(resource) };
  const plan = { resource, files, migration: nextMigration(resource) };
  const clashes = clashesOf(plan, workspace);
  if (clashes.length > 0) {
    throw new FatalError(`"${name}" clashes with:\n${clashes.map((one) => `  ${one}`).join("\n")}`);
  }
  // These refuse a file in which they can't find their place.
  for (const path of WIRED_FILES) withResource(path, readText(path), resource);
  withRegion(readText("schema.sql"), resource.feature, plan.migration.tag, []);
  return plan;
};
