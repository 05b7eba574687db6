import { z } from "zod";
import { sortedByKey } from "../new-project/json.ts";
import type { Merged, Sides } from "./change.ts";
import { mergeLines } from "./git.ts";
import { isObject, type JsonObject, mergeJson } from "./merge-json.ts";
import { jsonLike, parseJson } from "./project-file.ts";

const parse = (text: string): JsonObject => parseJson("package.json", text, z.looseObject({}));

/** Sorts each list of dependencies as npm does, so that the next install changes nothing. */
const withSortedPackages = (manifest: JsonObject): JsonObject =>
  Object.fromEntries(
    Object.entries(manifest).map(([key, value]) => {
      const listsPackages = /dependencies$/i.test(key) && isObject(value);
      return [key, listsPackages ? sortedByKey(value) : value];
    }),
  );

/** Merges package.json by key. A key that the two sides set differently is a conflict. */
export const mergeManifest = (texts: Sides<string>): Merged => {
  const sides = { base: parse(texts.base), yours: parse(texts.yours), theirs: parse(texts.theirs) };
  const preferring = (side: keyof typeof sides) => {
    const manifest = mergeJson(sides, (values) => values[side]);
    return jsonLike(texts.yours, withSortedPackages(manifest));
  };
  const [yours, theirs] = [preferring("yours"), preferring("theirs")];
  if (yours === theirs) return { text: yours, hasConflict: false };
  // These three differ only in the disputed keys, so git marks just those.
  return mergeLines({ base: preferring("base"), yours, theirs });
};
