import { isDeepStrictEqual } from "node:util";
import type { Sides } from "./change.ts";

export type JsonObject = Record<string, unknown>;

/** Decides a value that both sides have changed, even in the same way. `keys` is its path. */
type Settle = (sides: Sides<unknown>, keys: string[]) => unknown;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const mergeValues = (sides: Sides<unknown>, settle: Settle, keys: string[]): unknown => {
  const { base, yours, theirs } = sides;
  if (isDeepStrictEqual(base, theirs)) return yours;
  if (isDeepStrictEqual(base, yours)) return theirs;
  return isObject(base) && isObject(yours) && isObject(theirs)
    ? mergeJson({ base, yours, theirs }, settle, keys)
    : settle(sides, keys);
};

/** Merges three ways, key by key. Your keys keep their order, and an array is a single value. */
export const mergeJson = (
  { base, yours, theirs }: Sides<JsonObject>,
  settle: Settle,
  keys: string[] = [],
): JsonObject => {
  const entries = Object.keys({ ...yours, ...theirs, ...base }).map((key) => {
    const of = (side: JsonObject) => (Object.hasOwn(side, key) ? side[key] : undefined);
    const values = { base: of(base), yours: of(yours), theirs: of(theirs) };
    return [key, mergeValues(values, settle, [...keys, key])];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
};
