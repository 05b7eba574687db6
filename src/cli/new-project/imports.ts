import { posix } from "node:path";

const NAMED_IMPORT = /^import (type )?\{([^}]*)\} from ("[^"]+");\n/gm;
const COMMENT = /^\s*(\/\/|\/\*\*|\* ).*/gm;

/** As in biome.jsonc. */
const LINE_WIDTH = 100;

/** What a module imports: files by their paths, and packages as they are written. */
export const importsOf = (path: string, source: string): string[] =>
  [...source.matchAll(/(?:\bfrom |\bimport ?\(?)"([^"\s]+)"/g)].map(([, target = ""]) =>
    target.startsWith(".") ? posix.join(posix.dirname(path), target) : target,
  );

/** An import statement, formatted as Biome would. Biome may not be installed when `new` runs. */
const importOf = (names: string[], from: string): string => {
  const areTypes = names.every((name) => name.startsWith("type "));
  const start = areTypes ? "import type" : "import";
  const items = areTypes ? names.map((name) => name.slice("type ".length)) : names;
  const line = `${start} { ${items.join(", ")} } from ${from};`;
  if (line.length <= LINE_WIDTH || items.length === 1) return `${line}\n`;
  return `${start} {\n${items.map((item) => `  ${item},\n`).join("")}} from ${from};\n`;
};

/** A module without the imports that its code no longer names. */
export const pruneImports = (source: string): string => {
  const code = source.replace(NAMED_IMPORT, "").replace(COMMENT, "");
  // A name after a single dot is a property's.
  const isUsed = (name: string) =>
    new RegExp(`(?<![^.]\\.)\\b${name.split(" ").at(-1)}\\b`).test(code);
  return source.replace(NAMED_IMPORT, (whole, type = "", list: string, from: string) => {
    const names = (list.match(/[^,\s][^,]*/g) ?? []).map((name) => type + name.trim());
    const used = names.filter(isUsed);
    if (used.length === names.length) return whole;
    return used.length > 0 ? importOf(used, from) : "";
  });
};
