import { bytesOf, type StoredContent, totalBytesOf } from "../../../domain/contents/content.ts";
import type { ListingByTags, OffsetListing } from "../../../domain/contents/content-repository.ts";
import { isDescending, type Order, sortKeyOf } from "../../../domain/contents/order.ts";
import { allOf, hasTag } from "../../../domain/contents/query/query.ts";
import { byCodePoint } from "./by-code-point.ts";
import type { Collection, Entry } from "./collection.ts";

const sortKeyIn = ({ createdAt, updatedAt, titleKey }: Entry, order: Order): string =>
  order === "title" ? titleKey : order === "updated" ? updatedAt : createdAt;

/** The matches that come after a listing's position, in its order. */
const entriesAfter = (collection: Collection, listing: OffsetListing): Entry[] => {
  const { query, order, after, isReversed } = listing;
  const direction = isDescending(order, isReversed) ? -1 : 1;
  // Times are ASCII, for which `<` is right, and much faster.
  const byKey =
    order === "title" ? byCodePoint : (a: string, b: string) => Number(a > b) - Number(a < b);
  const compare = (entry: Entry, sortKey: string, id: string) =>
    direction * (byKey(sortKeyIn(entry, order), sortKey) || byKey(entry.id, id));
  return collection
    .select(query)
    .filter((entry) => !after || compare(entry, sortKeyOf(after), after.id) > 0)
    .sort((one, other) => compare(one, sortKeyIn(other, order), other.id));
};

/** The start of a list, up to and including the content with which it reaches `maxBytes`. */
export const withinBytes = <T extends StoredContent>(contents: T[], maxBytes: number): T[] => {
  const page: T[] = [];
  let bytes = 0;
  for (const content of contents) {
    if (bytes >= maxBytes) break;
    bytes += bytesOf(content.value);
    page.push(content);
  }
  return page;
};

export const listPage = (collection: Collection, listing: OffsetListing): StoredContent[] => {
  const { offset = 0, limit, maxBytes = Number.POSITIVE_INFINITY } = listing;
  const entries = entriesAfter(collection, listing).slice(offset, offset + limit);
  const contents = entries.map(({ content }) => content);
  return withinBytes(contents, maxBytes);
};

export const listByTags = (collection: Collection, listing: ListingByTags): StoredContent[][] => {
  let { maxBytes } = listing;
  return listing.keys.map((key) => {
    const query = allOf([hasTag(key), listing.query]);
    const page = listPage(collection, { ...listing, query, maxBytes });
    maxBytes -= totalBytesOf(page);
    return page;
  });
};
