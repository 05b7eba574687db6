import type { Key } from "#kit/domain";
import {
  isWantedBy,
  type TagCount,
  type TagListing,
} from "../../../domain/contents/content-repository.ts";
import { byCodePoint } from "./by-code-point.ts";
import type { Collection } from "./collection.ts";

type Place = NonNullable<TagListing["after"]>;

const byKey = (one: Place, other: Place): number => byCodePoint(one.key, other.key);

const byCount = (one: Place, other: Place): number => other.count - one.count || byKey(one, other);

export const listTags = ({ select, tags }: Collection, listing: TagListing): TagCount[] => {
  const { query, order, after, limit } = listing;
  const isWanted = isWantedBy(listing);
  const counts = new Map<Key, number>();
  for (const { tagKeys } of select(query)) {
    for (const key of tagKeys) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const compare = order === "count" ? byCount : byKey;
  return [...tags.values()]
    .map((tag) => ({ ...tag, count: counts.get(tag.key) ?? 0 }))
    .filter((tag) => tag.count > 0 && isWanted(tag.key))
    .filter((tag) => !after || compare(tag, after) > 0)
    .sort(compare)
    .slice(0, limit);
};
