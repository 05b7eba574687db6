import { existsSync, readdirSync } from "node:fs";
import { journalOf } from "../../postgres/journal.ts";
import { inspect, type ToolApp } from "../app.ts";
import { readText } from "../migrations.ts";
import { latestSnapshot } from "./migration.ts";

export type NameKind =
  | "table or index"
  | "route"
  | "operation"
  | "schema"
  | "section"
  | "error kind"
  | "error code"
  | "dependency";

/** What the generator needs to know about the project's existing code. */
export type Workspace = {
  hasGroups: boolean;
  files: string[];
  /** A file's text with \n for its line ends, or an empty one if there is no such file. */
  read: (path: string) => string;
  taken: Record<NameKind, string[]>;
};

export const read: Workspace["read"] = (path) =>
  existsSync(path) ? readText(path).replaceAll("\r\n", "\n") : "";

export const filesUnder = (folder: string): string[] =>
  (existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : []).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? filesUnder(path) : path;
  });

const relationNames = ({ project }: ToolApp): string[] => [
  journalOf(project),
  ...Object.values(latestSnapshot().tables).flatMap((table) => [
    table.name,
    ...Object.keys({ ...table.indexes, ...table.compositePrimaryKeys, ...table.uniqueConstraints }),
  ]),
  // Tables and indexes from hand-written migrations are in no snapshot.
  ...(readText("schema.sql").match(/(?<=^CREATE (TABLE|VIEW|(UNIQUE )?INDEX) "?)\w+/gim) ?? []),
];

export const readWorkspace = async (app: ToolApp): Promise<Workspace> => {
  const { document, dependencies } = await inspect(app);
  const { paths = {}, components, tags: sections = [] } = document;
  return {
    read,
    hasGroups: existsSync("src/api/routes/groups/scope.ts"),
    files: ["src", "test", "docs"].flatMap(filesUnder),
    taken: {
      "table or index": relationNames(app),
      route: Object.keys(paths).map((path) => path.split("/", 3).join("/")),
      operation: Object.values(paths)
        .flatMap((methods) => Object.values(methods))
        .map(({ operationId }) => operationId),
      schema: Object.keys(components?.schemas ?? {}),
      section: sections.map(({ name }) => name),
      "error kind": Object.keys(app.errorTable),
      "error code": Object.values(app.errorTable).map(({ code }) => code),
      dependency: dependencies,
    },
  };
};
