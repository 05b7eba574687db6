import { posix } from "node:path";
import { identifiersIn } from "./source-text.ts";

/** What a file may import, by module: a package, or a path from the project's folder. */
export type Importable = Record<string, string[]>;

/** The same width as in a project's biome.jsonc. */
const LINE_WIDTH = 100;

const isType = (name: string) => name.startsWith("type ");

/** Biome puts each name of a long import on its own line, so a long import is split in two. */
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
