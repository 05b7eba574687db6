import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { Sides } from "./change.ts";
import { type JsonObject, mergeJson } from "./merge-json.ts";

/**
 * Whether a path ends at a whole table, column or index. Its keys alternate between a kind and a
 * name, as in `tables`, `public.users`, `columns`, `role`.
 */
const isNamedThing = (keys: string[]): boolean => keys.length % 2 === 0;

const nameOf = (keys: string[]): string => {
  const [kind, outer, , inner] = keys;
  return [outer?.replace(/^public\./, "") ?? kind, inner ?? []].flat().join(".");
};

/** The project's next snapshot: its tables with the template's changes. Throws on a clash. */
export const mergeSnapshot = (sides: Sides<JsonObject>): JsonObject => {
  const clashes = new Set<string>();
  const merged = mergeJson(sides, ({ base, yours, theirs }, keys) => {
    // Nothing can be created or dropped twice, even if both sides agree on it.
    if (isNamedThing(keys) || !isDeepStrictEqual(yours, theirs)) {
      clashes.add(`${base === undefined ? "added" : "changed"} ${nameOf(keys)}`);
    }
    return yours;
  });
  if (clashes.size > 0) {
    throw new Error(
      `your migrations and the template's have both ${[...clashes].join(", and ")}. ` +
        "Rename or undo yours in a new migration, commit it, and upgrade again",
    );
  }
  // `_meta` lists one migration's renames, so the project's previous value must not carry over.
  return { ...merged, id: randomUUID(), prevId: sides.yours.id, _meta: sides.theirs._meta };
};
