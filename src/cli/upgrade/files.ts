import type { Change, Merged, Sides } from "./change.ts";
import { mergeLines } from "./git.ts";
import { mergeLists, WIRED_FILES } from "./merge-lists.ts";
import { mergeLock } from "./merge-lock.ts";
import { mergeManifest } from "./merge-manifest.ts";
import { readIfPresent } from "./project-file.ts";

type Texts = Record<string, string>;

const merge = (path: string, sides: Sides<string>): Merged => {
  if (path === "package.json") return mergeManifest(sides);
  if (path === "package-lock.json") return mergeLock(sides);
  return WIRED_FILES.includes(path) ? mergeLists(sides) : mergeLines(sides);
};

/**
 * What to do with a file that the template has changed. A new file has no `base`, and a dropped one
 * has no `theirs`.
 */
const changeOf = (
  folder: string,
  path: string,
  base: string | undefined,
  theirs: string | undefined,
): Change | undefined => {
  const file = readIfPresent(folder, path);
  if (file?.text === theirs) return undefined;
  if (!file) {
    return base === undefined
      ? { path, action: "added", data: theirs }
      : { path, action: "skipped", note: "the template changed it, but you deleted it" };
  }
  const { text: yours, restyled } = file;
  if (theirs === undefined) {
    // An edited file is a conflict: if its code has moved, the edits no longer take effect.
    const note = "the template dropped it, but you edited it, so it is left as it is";
    return yours === base ? { path, action: "deleted" } : { path, action: "conflict", note };
  }
  if (yours === base) return { path, action: "replaced", data: restyled(theirs) };
  if (base === undefined) {
    const data = restyled(mergeLines({ base: "", yours, theirs }).text);
    return { path, action: "conflict", data, note: "the template now has a file of this name too" };
  }
  const { text, hasConflict } = merge(path, { base, yours, theirs });
  if (text === yours) return undefined;
  return { path, action: hasConflict ? "conflict" : "merged", data: restyled(text) };
};

/** The changes that apply the difference between two templates to the project's files. */
export const fileChanges = (folder: string, before: Texts, after: Texts): Change[] =>
  Object.keys({ ...before, ...after })
    .filter((path) => before[path] !== after[path])
    .flatMap((path) => changeOf(folder, path, before[path], after[path]) ?? []);
