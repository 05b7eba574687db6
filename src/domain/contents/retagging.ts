import type { Key } from "#kit/domain";
import { allOf, anyOf, hasTag, not, type Query } from "./query/query.ts";
import { distinctTags, type Tags, tagKeyOf } from "./tag.ts";

/** A change to the tags of many contents. */
export type Retagging = {
  readonly add: readonly string[];
  /** Must not hold the key of any name in `add`. */
  readonly remove: readonly Key[];
  /** The new name takes the old one's place in the order. */
  readonly rename?: { readonly from: Key; readonly to: string };
};

/** A tag's new name in a whole library or, without `to`, its deletion. */
export type TagChange = {
  readonly from: Key;
  readonly to?: string;
  /** Go ahead even if a share will then show more. */
  readonly publish?: boolean;
};

export const retaggingFor = ({ from, to }: TagChange): Retagging =>
  to === undefined ? { add: [], remove: [from] } : { add: [], remove: [], rename: { from, to } };

export type TooManyTags = { kind: "TooManyTags" };

export const retagged = (tags: Tags, { add, remove, rename }: Retagging): Tags =>
  distinctTags([
    ...tags
      .filter((name) => !remove.includes(tagKeyOf(name)))
      .map((name) => (tagKeyOf(name) === rename?.from ? rename.to : name)),
    ...add,
  ]);

/** Narrows a selection to the contents that the change affects. */
export const affectedBy = (selection: Query, { add, remove, rename }: Retagging): Query =>
  allOf([
    selection,
    anyOf([
      ...add.map((name) => not(hasTag(tagKeyOf(name)))),
      ...remove.map(hasTag),
      ...(rename ? [hasTag(rename.from)] : []),
    ]),
  ]);
