import { FatalError } from "../../runtime/fatal-error.ts";
import type { Resource } from "./resource.ts";

const keepingLineEnds = (source: string, edit: (text: string) => string): string =>
  edit(source.replaceAll("\r\n", "\n")).replaceAll("\n", source.includes("\r\n") ? "\r\n" : "\n");

/** A list in the project's code that a resource gets a line in. */
type Place = {
  /** The line that opens the list. */
  opening: RegExp;
  /** The entry that the new one goes above. Without it, the new one is last. */
  above?: string;
  entry: (resource: Resource) => string;
  import: (resource: Resource) => string;
};

const PLACES: Record<string, Place> = {
  "src/domain/storage.ts": {
    opening: /^export type Storage = .*\{$/m,
    entry: ({ code }) => `${code.many}: ${code.One}Repository;`,
    import: ({ code, feature }) =>
      `type { ${code.One}Repository } from "./${feature}/repository.ts"`,
  },
  "src/infrastructure/postgres/storage.ts": {
    opening: /^(export const postgresStorage .*\(| +return )\{$/m,
    entry: ({ code }) => `${code.many}: postgres${code.Many}(pools),`,
    import: ({ code, feature }) => `{ postgres${code.Many} } from "./${feature}/repository.ts"`,
  },
  "src/infrastructure/memory/storage.ts": {
    opening: /^ {2}return \{$/m,
    entry: ({ code }) => `${code.many}: memory${code.Many}(database),`,
    import: ({ code, feature }) => `{ memory${code.Many} } from "./${feature}/repository.ts"`,
  },
  "src/api/services.ts": {
    opening: /^export const errorTable\b.*\{$/m,
    entry: ({ code }) => `...${code.one}Errors,`,
    import: ({ code, feature }) => `{ ${code.one}Errors } from "./routes/${feature}/errors.ts"`,
  },
  "src/api/app.ts": {
    opening: /^const routesFor\b.*\[$/m,
    above: "oauthRoutes,",
    entry: ({ code }) => `${code.one}Routes,`,
    import: ({ code, feature }) => `{ ${code.one}Routes } from "./routes/${feature}/routes.ts"`,
  },
};

export const WIRED_FILES: string[] = Object.keys(PLACES);

/** One of those files, with the resource in its list. Biome then sorts the import in. */
export const withResource = (path: string, source: string, resource: Resource): string =>
  keepingLineEnds(source, (text) => {
    const place = PLACES[path];
    const lines = text.split("\n");
    const start = lines.findIndex((line) => place?.opening.test(line));
    const [indent = ""] = /^ */.exec(lines[start] ?? "") ?? [];
    const isEnd = (line: string) =>
      line.trim() === place?.above || new RegExp(`^${indent}[\\]}]`).test(line);
    const end = lines.findIndex((line, at) => at > start && isEnd(line));
    if (!place || start < 0 || end < 0) {
      throw new FatalError(
        `${path} has no list to add "${place?.entry(resource)}" to. ` +
          `Its first line must match ${place?.opening}, and each entry have a line of its own.`,
      );
    }
    const edited = lines.toSpliced(end, 0, `${indent}  ${place.entry(resource)}`);
    return [`import ${place.import(resource)};`, ...edited].join("\n");
  });

/** schema.sql with the resource's region above the table of migrations, and a row in that. */
export const withRegion = (source: string, feature: string, tag: string, sql: string[]): string =>
  keepingLineEnds(source, (text) => {
    const table =
      /(^--(?! #).*\n)*^CREATE TABLE\s+"?\w*migrations"?\s*\(\s*name text PRIMARY KEY/im;
    const rows = /(INSERT INTO\s+"?\w*migrations\b[^;]*VALUES[^;]*\('\d+_[^']*'\))/i;
    if (!table.test(text) || !rows.test(text)) {
      throw new FatalError("schema.sql has no CREATE TABLE and INSERT for the list of migrations.");
    }
    const region = `-- #region ${feature}\n${sql.join("\n").replaceAll("\t", "  ")}\n-- #endregion\n\n`;
    return text.replace(rows, `$1,\n  ('${tag}')`).replace(table, (found) => region + found);
  });
