import { z } from "zod";
import { sortedByKey } from "../new-project/json.ts";
import type { Merged, Sides } from "./change.ts";
import { mergeJson } from "./merge-json.ts";
import { jsonLike, parseJson } from "./project-file.ts";

const KIT = "node_modules/service-kit";

const lockSchema = z.looseObject({ packages: z.record(z.string(), z.looseObject({})) });

const parse = (text: string) => parseJson("package-lock.json", text, lockSchema);

/**
 * Moves each package to the template's new version, unless the project has chosen another. None is
 * removed, since the project's own may need it. `npm install` then prunes the rest, and mends what
 * doesn't fit, so there is never a conflict.
 */
export const mergeLock = (texts: Sides<string>): Merged => {
  const lock = parse(texts.yours);
  const [base, theirs] = [parse(texts.base).packages, parse(texts.theirs).packages];
  const yours = lock.packages;

  const packages = { ...yours };
  for (const [path, entry] of Object.entries(theirs)) {
    // Only versions are compared, because every install may rewrite the other fields.
    const was = base[path]?.version;
    if (path === KIT || (entry.version !== was && yours[path]?.version === was)) {
      packages[path] = entry;
    }
  }
  const roots = { base: base[""] ?? {}, yours: yours[""] ?? {}, theirs: theirs[""] ?? {} };
  packages[""] = mergeJson(roots, (values) => values.yours);

  const text = jsonLike(texts.yours, { ...lock, packages: sortedByKey(packages) });
  return { text, hasConflict: false };
};
