import type { Key } from "#kit/domain";
import type { TagCount, TagListing } from "../../../domain/contents/content-repository.ts";
import type { Collection } from "./collection.ts";

type Place = NonNullable<TagListing["after"]>;

// By code point, as PostgreSQL orders keys. JavaScript's `<` goes by UTF-16 units.
const byKey = (one: Place, other: Place): number =>
  Buffer.compare(Buffer.from(one.key), Buffer.from(other.key));

const byCount = (one: Place, other: Place): number => other.count - one.count || byKey(one, other);

export const listTags = (
  { select, tags }: Collection,
  { query, prefix, contains = prefix, order, after, limit }: TagListing,
): TagCount[] => {
  const counts = new Map<Key, number>();
  for (const { tagKeys } of select(query)) {
    for (const key of tagKeys) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const compare = order === "count" ? byCount : byKey;
  return [...tags.values()]
    .map((tag) => ({ ...tag, count: counts.get(tag.key) ?? 0 }))
    .filter((tag) => tag.count > 0 && tag.key.startsWith(prefix) && tag.key.includes(contains))
    .filter((tag) => !after || compare(tag, after) > 0)
    .sort(compare)
    .slice(0, limit);
};
