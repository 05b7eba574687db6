import type { Merged, Sides } from "./change.ts";
import { CONFLICT, mergeLines } from "./git.ts";

/** The files in which the generator gives each resource an import and an entry of a list. */
export const WIRED_FILES: readonly string[] = [
  "src/api/app.ts",
  "src/api/services.ts",
  "src/domain/storage.ts",
  "src/infrastructure/memory/storage.ts",
  "src/infrastructure/postgres/storage.ts",
];

const IMPORT = /^import [^;]+;\n/gm;
/** Such as `noteRoutes,`, `...noteErrors,`, `notes: memoryNotes(database),` or `notes: Notes;`. */
const ENTRY = /^ +(?:[\w.]+(?:: .+|\(.*\))?,|\w+: .+;)\n/gm;

/** Splits each side into the matches of `item`. Returns undefined if a side holds anything else. */
const itemsOf = (sides: Sides<string>, item: RegExp): Sides<string[]> | undefined => {
  if (Object.values(sides).some((text) => text.replace(item, "") !== "")) return undefined;
  const split = (text: string) => text.match(item) ?? [];
  return { base: split(sides.base), yours: split(sides.yours), theirs: split(sides.theirs) };
};

/**
 * The new template's items plus those that the project added. Returns undefined if the project also
 * changed, moved or removed an item of the old template.
 */
const union = ({ base, yours, theirs }: Sides<string[]>): string[] | undefined => {
  if (yours.filter((item) => base.includes(item)).join("") !== base.join("")) return undefined;
  const added = (items: string[]) =>
    items.filter((item) => !base.includes(item) && !theirs.includes(item));
  const start = base[0] ? yours.indexOf(base[0]) : 0;
  return [...added(yours.slice(0, start)), ...theirs, ...added(yours.slice(start))];
};

/** Sorts imports as Biome does: those that start with `./` come last, ordered by path. */
const sortedImports = (imports: string[]): string[] => {
  const ownPath = (statement: string) => /"\.\/(.+)"/.exec(statement)?.[1] ?? "";
  return imports.toSorted((a, b) => ownPath(a).localeCompare(ownPath(b), "en", { numeric: true }));
};

const resolveConflict = (conflict: Sides<string>): string[] | undefined => {
  const imports = itemsOf(conflict, IMPORT);
  const items = imports ?? itemsOf(conflict, ENTRY);
  const all = items && union(items);
  return all && imports ? sortedImports(all) : all;
};

/** Merges by line, and resolves conflicts that are only between neighbouring imports or entries. */
export const mergeLists = (sides: Sides<string>): Merged => {
  const text = mergeLines(sides).text.replace(
    CONFLICT,
    (marked, yours, base, theirs) => resolveConflict({ base, yours, theirs })?.join("") ?? marked,
  );
  return { text, hasConflict: text.search(CONFLICT) >= 0 };
};
