import { FatalError } from "../../src/infrastructure/fatal-error.ts";
import type { Resource } from "./resource.ts";

const KEEP_LINES = "// biome-ignore format: one line for each feature, after those that it needs\n";

const keepingLineEnds = (source: string, edit: (text: string) => string): string =>
  edit(source.replaceAll("\r\n", "\n")).replaceAll("\n", source.includes("\r\n") ? "\r\n" : "\n");

/** src/features.ts with the resource last in its list. Biome then sorts the import in. */
export const withFeature = (source: string, { code, slice }: Resource): string =>
  keepingLineEnds(source, (text) => {
    const match = /^(const list\b[^=]*=\s*\[)(.*?)(\]\s*as const)/ms.exec(text);
    if (!match) throw new FatalError("src/features.ts has no `const list = [ … ] as const`.");
    const [whole, start, body = "", end] = match;
    const entries = body.match(/\/\/.*|\/\*[\s\S]*?\*\/|[^\s,]+/g) ?? [];
    const lines = [...entries, code.many].map((line) => `  ${line}${line[0] === "/" ? "" : ","}\n`);
    const before = text.slice(0, match.index);
    return [
      `import { ${code.many} } from "./features/${slice}.ts";\n`,
      before.startsWith("import ") ? before : `\n${before}`,
      /biome-ignore format.*\n$/.test(before) ? "" : KEEP_LINES,
      `${start}\n${lines.join("")}${end}`,
      text.slice(match.index + whole.length),
    ].join("");
  });

/** schema.sql with the resource's region above the table of migrations, and a row in that. */
export const withRegion = (source: string, slice: string, tag: string, sql: string[]): string =>
  keepingLineEnds(source, (text) => {
    const table =
      /(^--(?! #).*\n)*^CREATE TABLE\s+"?\w*migrations"?\s*\(\s*name text PRIMARY KEY/im;
    const rows = /(INSERT INTO\s+"?\w*migrations\b[^;]*VALUES[^;]*\('\d+_[^']*'\))/i;
    if (!table.test(text) || !rows.test(text)) {
      throw new FatalError("schema.sql has no CREATE TABLE and INSERT for the list of migrations.");
    }
    const region = `-- #region ${slice}\n${sql.join("\n").replaceAll("\t", "  ")}\n-- #endregion\n\n`;
    return text.replace(rows, `$1,\n  ('${tag}')`).replace(table, (found) => region + found);
  });
