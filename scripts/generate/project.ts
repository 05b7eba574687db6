import { existsSync, readFileSync } from "node:fs";
import { pino } from "pino";
import { documentOf } from "../../src/api/app.ts";
import { coreErrors } from "../../src/api/problems/core-errors.ts";
import type { ErrorRow } from "../../src/api/problems/error-table.ts";
import { accountErrors } from "../../src/api/routes/accounts/errors.ts";
import { parseConfig } from "../../src/config.ts";
import { features } from "../../src/features.ts";
import { temporaryKeyRing } from "../../src/infrastructure/auth/key-ring.ts";
import { opening } from "../../src/infrastructure/closers.ts";
import { JOURNAL } from "../../src/infrastructure/postgres/migrate.ts";
import { openDependencies } from "../../src/wiring/dependencies.ts";
import type { AnyFeature } from "../../src/wiring/feature.ts";
import { filesUnder } from "../../src/wiring/slices.ts";
import { latestSnapshot } from "./migration.ts";
import type { Names } from "./names.ts";

export type Parent = { tableExport: string };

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
export type Project = {
  files: string[];
  taken: Record<NameKind, string[]>;
  /** The generated resource of this name, if there is one. */
  parentOf: (names: Names) => Parent | undefined;
};

export const readText = (path: string): string => readFileSync(path, "utf8").replace(/^\uFEFF/, "");

const parentOf = ({ One, slice, table }: Names): Parent | undefined => {
  const [tables = "", memory = ""] = [`postgres/${slice}/tables`, `memory/${slice}/repository`]
    .map((module) => `src/infrastructure/${module}.ts`)
    .map((path) => (existsSync(path) ? readText(path) : ""));
  const [, tableExport] =
    tables.match(`export const (\\w+)[^=]*=\\s*pgTable\\(\\s*"${table}"`) ?? [];
  return tableExport && memory.match(`\\.table<\\s*"${One}"`) ? { tableExport } : undefined;
};

const dependencyNames = (): Promise<string[]> =>
  opening(async (closers) => {
    const config = parseConfig({ database: { kind: "memory" } });
    const resources = { config, closers, log: pino({ enabled: false }) };
    const { dependencies } = await openDependencies(features, await temporaryKeyRing(), resources);
    await closers.close();
    return Object.keys(dependencies);
  });

const relationNames = (): string[] => [
  JOURNAL,
  ...Object.values(latestSnapshot().tables).flatMap((table) => [
    table.name,
    ...Object.keys({ ...table.indexes, ...table.compositePrimaryKeys, ...table.uniqueConstraints }),
  ]),
  // Those of hand-written migrations are in no snapshot.
  ...(readText("schema.sql").match(/(?<=^CREATE (TABLE|VIEW|(UNIQUE )?INDEX) "?)\w+/gim) ?? []),
];

/** Asks the project's own code wherever it can, so that the user's edits count. */
export const readProject = async (): Promise<Project> => {
  const { paths = {}, components, tags: sections = [] } = documentOf(features, parseConfig({}));
  const errors: Record<string, ErrorRow> = Object.assign(
    { ...coreErrors, ...accountErrors },
    ...features.map((feature: AnyFeature) => feature.errors),
  );
  return {
    files: ["src", "test", "docs"].filter(existsSync).flatMap((folder) => filesUnder(".", folder)),
    taken: {
      "table or index": relationNames(),
      route: Object.keys(paths).map((path) => path.split("/", 3).join("/")),
      operation: Object.values(paths)
        .flatMap((methods) => Object.values(methods))
        .map(({ operationId }) => operationId),
      schema: Object.keys(components?.schemas ?? {}),
      section: sections.map(({ name }) => name),
      "error kind": Object.keys(errors),
      "error code": Object.values(errors).map(({ code }) => code),
      dependency: await dependencyNames(),
    },
    parentOf,
  };
};
