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

/** Each side as a list of items, if none of them holds anything else. */
const itemsOf = (sides: Sides<string>, item: RegExp): Sides<string[]> | undefined => {
  if (Object.values(sides).some((text) => text.replace(item, "") !== "")) return undefined;
  const split = (text: string) => text.match(item) ?? [];
  return { base: split(sides.base), yours: split(sides.yours), theirs: split(sides.theirs) };
};

/** Their items and those that you added. It gives nothing if you also changed or moved one. */
const united = ({ base, yours, theirs }: Sides<string[]>): string[] | undefined => {
  if (yours.filter((item) => base.includes(item)).join("") !== base.join("")) return undefined;
  const added = (items: string[]) =>
    items.filter((item) => !base.includes(item) && !theirs.includes(item));
  const start = base[0] ? yours.indexOf(base[0]) : 0;
  return [...added(yours.slice(0, start)), ...theirs, ...added(yours.slice(start))];
};

/** As Biome wants them: those from the file's own folder come last, by their paths. */
const sortedImports = (imports: string[]): string[] => {
  const ownPath = (statement: string) => /"\.\/(.+)"/.exec(statement)?.[1] ?? "";
  return imports.toSorted((a, b) => ownPath(a).localeCompare(ownPath(b), "en", { numeric: true }));
};

const settled = (conflict: Sides<string>): string[] | undefined => {
  const imports = itemsOf(conflict, IMPORT);
  const items = imports ?? itemsOf(conflict, ENTRY);
  const all = items && united(items);
  return all && imports ? sortedImports(all) : all;
};

/** Merges by line, but an import or entry of yours next to one of the template's is no conflict. */
export const mergeLists = (sides: Sides<string>): Merged => {
  const text = mergeLines(sides).text.replace(
    CONFLICT,
    (marked, yours, base, theirs) => settled({ base, yours, theirs })?.join("") ?? marked,
  );
  return { text, hasConflict: text.search(CONFLICT) >= 0 };
};
