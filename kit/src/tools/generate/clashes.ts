import { runInNewContext } from "node:vm";
import { capital, snake } from "./names.ts";
import type { Resource } from "./resource.ts";
import { identifiersIn } from "./source-text.ts";
import type { Template } from "./templates/template.ts";
import type { NameKind, Workspace } from "./workspace.ts";

// JavaScript's own globals, and the reserved words that can be a plural.
const RESERVED: string[] = [
  ...runInNewContext("Object.getOwnPropertyNames(globalThis)"),
  ...["arguments", "extends", "implements", "exports"],
];

const MARKED = { one: "$one", One: "$One", many: "$many", Many: "$Many" };
const OWN = /\w*\$(one|many)\w*/gi;

/**
 * Whether the resource's identifiers avoid all others in the generated and the wired files. The
 * templates are rendered with placeholders for the name, which tells its identifiers from the rest.
 */
export const isFreeInCode = (
  resource: Resource,
  templates: Template[],
  wiredCode: string,
): boolean => {
  const { one, One, many, Many } = resource.code;
  const marked = { ...resource, code: { ...resource.code, ...MARKED } };
  const real = (name: string) =>
    name.replace("$one", one).replace("$One", One).replace("$many", many).replace("$Many", Many);
  const wired = identifiersIn(wiredCode.replaceAll(":", " "));

  return templates.every(({ text, importable }) => {
    // Names that the file doesn't import yet count too, because a later field may need them.
    const code = [text(marked), ...Object.values(importable(marked, [])).flat()].join("\n");
    const others = [...identifiersIn(code.replace(OWN, "")), ...wired, ...RESERVED];
    return (code.match(OWN) ?? []).every((name) => !others.includes(real(name)));
  });
};

/** The folders in which a feature has a subfolder of its name. */
const FOLDERS = [
  ...["src/domain", "src/api/routes", "src/cli", "test/features"],
  ...["src/infrastructure", "src/infrastructure/postgres", "src/infrastructure/memory"],
];

/** Describes each file, table, route or other name that the resource needs and the project has. */
export const clashesOf = (
  resource: Resource,
  tablesCode: string,
  workspace: Workspace,
): string[] => {
  const { One, Many, nouns, feature, table, code, notFound } = resource;
  const keys = tablesCode.match(/(?<=(name: |index\(|unique\()")\w+/g) ?? [];
  const wanted: Record<NameKind, string[]> = {
    "table or index": [table, ...keys],
    route: [`/v1/${feature}`],
    operation: [`list${Many}`, ...["create", "get", "update", "delete"].map((verb) => verb + One)],
    schema: [One, `${One}Patch`],
    section: [capital(nouns)],
    "error kind": [notFound, `Not${One}Author`],
    "error code": [snake(notFound)],
    dependency: [code.many],
  };
  const taken: Record<string, string[]> = workspace.taken;
  const places = [...FOLDERS.map((folder) => `${folder}/${feature}/`), `docs/${feature}.md`];
  const file = workspace.files.find((path) =>
    places.some((place) => path.toLowerCase().startsWith(place)),
  );
  return [
    ...(file ? [`the file ${file}`] : []),
    ...Object.entries(wanted).flatMap(([kind, names]) =>
      names.filter((name) => taken[kind]?.includes(name)).map((name) => `the ${kind} "${name}"`),
    ),
  ];
};
