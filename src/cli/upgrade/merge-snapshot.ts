import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { Sides } from "./change.ts";
import { type JsonObject, mergeJson } from "./merge-json.ts";

/** Keys go in pairs of a kind and a name, as in tables, public.users, columns, role. */
const isNamedThing = (keys: string[]): boolean => keys.length % 2 === 0;

const nameOf = (keys: string[]): string => {
  const [kind, outer, , inner] = keys;
  return [outer?.replace(/^public\./, "") ?? kind, inner ?? []].flat().join(".");
};

/** The snapshot that follows yours: your tables, with the template's changes. A clash throws. */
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
  // `_meta` lists what a migration renamed, and that of your last one doesn't apply to this.
  return { ...merged, id: randomUUID(), prevId: sides.yours.id, _meta: sides.theirs._meta };
};
