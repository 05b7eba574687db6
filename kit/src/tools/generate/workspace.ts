import { existsSync, readdirSync, readFileSync } from "node:fs";
import { journalOf } from "../../postgres/migrate.ts";
import { inspect, type ToolApp } from "../app.ts";
import { WIRED_FILES } from "./edits.ts";
import { latestSnapshot } from "./migration.ts";
import type { Names, Parent } from "./names.ts";
import type { Surroundings } from "./resource.ts";

export type NameKind =
  | "table or index"
  | "route"
  | "operation"
  | "schema"
  | "section"
  | "error kind"
  | "error code"
  | "dependency";

/** What a new resource has to fit into. */
export type Workspace = Surroundings & {
  files: string[];
  /** The code that its names will stand in. */
  wiredCode: string;
  taken: Record<NameKind, string[]>;
};

export const readText = (path: string): string => readFileSync(path, "utf8").replace(/^\uFEFF/, "");

const parentOf = ({ One, feature, table }: Names): Parent | undefined => {
  const [tables = "", memory = ""] = [`postgres/${feature}/tables`, `memory/${feature}/repository`]
    .map((module) => `src/infrastructure/${module}.ts`)
    .map((path) => (existsSync(path) ? readText(path) : ""));
  const [, tableExport] =
    tables.match(`export const (\\w+)[^=]*=\\s*pgTable\\(\\s*"${table}"`) ?? [];
  return tableExport && memory.match(`\\.table<\\s*"${One}"`) ? { tableExport } : undefined;
};

const filesUnder = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? filesUnder(path) : path;
  });

const relationNames = ({ project }: ToolApp): string[] => [
  journalOf(project),
  ...Object.values(latestSnapshot().tables).flatMap((table) => [
    table.name,
    ...Object.keys({ ...table.indexes, ...table.compositePrimaryKeys, ...table.uniqueConstraints }),
  ]),
  // Those of hand-written migrations are in no snapshot.
  ...(readText("schema.sql").match(/(?<=^CREATE (TABLE|VIEW|(UNIQUE )?INDEX) "?)\w+/gim) ?? []),
];

export const readWorkspace = async (app: ToolApp): Promise<Workspace> => {
  const { document, dependencies } = await inspect(app);
  const { paths = {}, components, tags: sections = [] } = document;
  return {
    wiredCode: WIRED_FILES.map(readText).join("\n"),
    hasGroups: existsSync("src/api/routes/groups/scope.ts"),
    files: ["src", "test", "docs"].filter(existsSync).flatMap(filesUnder),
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
    parentOf,
  };
};
