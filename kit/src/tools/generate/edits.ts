import { posix } from "node:path";

// The generator edits code as text, since TypeScript has no parser that JavaScript can call. Biome
// formats each edited file afterwards, and refuses one that no longer parses.

const COMMENT = String.raw`//.*|/\*[^]*?\*/`;
const STRING = String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\x60(?:\\.|[^\x60\\])*\x60`;
const REGEXP = String.raw`(?<=[(,=:]\s*)/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n])+/`;

/** Blanks out comments with spaces and literals with x, so that searches find only code. */
const masked = (source: string): string =>
  source.replace(new RegExp(`(${COMMENT})|${STRING}|${REGEXP}`, "g"), (text, comment) =>
    text.replace(/./g, comment ? " " : "x"),
  );

/** The identifiers in some code, without property names. */
export const identifiersIn = (source: string): string[] =>
  source
    .replace(new RegExp(`${COMMENT}|${STRING}|${REGEXP}`, "g"), " ")
    .replace(/(?<!\.)\.\w+|\w+\??:/g, " ")
    .match(/\w+/g) ?? [];

/** A list in some code: an object, an array, a type's members or a block. */
export type List = {
  /** The code that ends in the list's opening bracket. */
  opening: RegExp;
  /** The character that ends an entry. The default is a comma. */
  separator?: ";";
  /** A new entry goes above the one that starts with this word, or else at the end. */
  above?: string;
};

const closingOf = (code: string, start: number): number | undefined => {
  let depth = 1;
  for (const { 0: bracket, index } of code.slice(start).matchAll(/[[\](){}]/g)) {
    depth += "[({".includes(bracket) ? 1 : -1;
    if (depth === 0) return start + index;
  }
  return undefined;
};

/** The offsets just inside a list's brackets. A list in a comment or a string is skipped. */
export const rangeOf = (source: string, { opening }: List): [number, number] | undefined => {
  const code = masked(source);
  const start = [...source.matchAll(new RegExp(opening, `${opening.flags}g`))]
    .map(({ 0: text, index }) => index + text.length)
    .find((end) => code[end - 1] === source[end - 1]);
  const end = start && closingOf(code, start);
  return start && end ? [start, end] : undefined;
};

/** Adds an entry to a list, or returns `undefined` if the source has no such list. */
export const withEntry = (source: string, list: List, entry: string): string | undefined => {
  const { separator = ",", above } = list;
  const [start, end] = rangeOf(source, list) ?? [];
  if (!start || !end) return undefined;
  const inside = masked(source).slice(start, end);
  const insert = (at: number, text: string, into = source) =>
    into.slice(0, start + at) + text + into.slice(start + at);

  const next = above ? inside.search(new RegExp(`^ *${above}\\b`, "m")) : -1;
  if (next >= 0) return insert(next, `${entry}${separator}\n`);
  const entries = inside.trimEnd();
  const gap = /\n *$/.test(inside) || (entries !== "" && !inside.includes("\n")) ? "" : "\n";
  const longer = insert(inside.length, `${gap}${entry}${separator}\n`);
  return /(^|[,;])$/.test(entries) ? longer : insert(entries.length, separator, longer);
};

/** What a file may import, by module: a package, or a path from the project's folder. */
export type Importable = Record<string, string[]>;

/** The same width as in a project's biome.jsonc. */
const LINE_WIDTH = 100;

const isType = (name: string) => name.startsWith("type ");

/**
 * Biome puts each name of a long import on its own line, so a long one is split into two imports.
 */
const importLines = (names: string[], from: string): string[] => {
  const line = (some: string[]) =>
    some.every(isType)
      ? `import type { ${some.map((name) => name.slice("type ".length)).join(", ")} } from "${from}";`
      : `import { ${some.join(", ")} } from "${from}";`;
  const fits = (some: string[]) => line(some).length <= LINE_WIDTH;
  const types = names.filter(isType);
  if (names.length === 0) return [];
  if (fits(names) || types.length === 0 || types.length === names.length) return [line(names)];
  while (types.length > 1 && !fits(types)) types.pop();
  return [line(types), line(names.filter((name) => !types.includes(name)))];
};

/** Adds an import for each importable name that `code` uses and the source doesn't import yet. */
export const withImports = (
  path: string,
  source: string,
  importable: Importable,
  code: string = source,
): string => {
  const imported = identifiersIn(source.match(/^import [^;]*;/gm)?.join() ?? "");
  const used = identifiersIn(code).filter((name) => !imported.includes(name));
  const lines = Object.entries(importable).flatMap(([module, names]) => {
    if (module === path) return [];
    const relative = posix.relative(posix.dirname(path), module).replace(/^(?!\.)/, "./");
    const needed = [...new Set(names)].filter((name) =>
      used.includes(name.split(" ").at(-1) ?? ""),
    );
    const from = module.endsWith(".ts") ? relative : module;
    const isWhole = (name: string) => name.startsWith("* as ");
    return [
      ...needed.filter(isWhole).map((name) => `import ${name} from "${from}";`),
      ...importLines(
        needed.filter((name) => !isWhole(name)),
        from,
      ),
    ];
  });
  // Biome sorts and joins only the imports that stand together.
  const at = Math.max(0, source.search(/^import /m));
  return `${source.slice(0, at)}${lines.map((line) => `${line}\n`).join("")}${source.slice(at)}`;
};
