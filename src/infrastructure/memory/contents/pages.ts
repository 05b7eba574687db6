import { bytesOf, type StoredContent } from "../../../domain/contents/content.ts";
import type { Listing, ListingByTags } from "../../../domain/contents/content-repository.ts";
import { allOf, hasTag } from "../../../domain/contents/query/query.ts";
import { type Collection, rankOf, sizeOf } from "./collection.ts";

export const listPage = (
  collection: Collection,
  { query, order, after, limit, maxBytes = Number.POSITIVE_INFINITY }: Listing,
): StoredContent[] => {
  const entries = collection.select(query);
  const last = after && rankOf(after);
  const rest =
    order === "oldest"
      ? entries.filter(({ rank }) => !last || rank > last)
      : entries.filter(({ rank }) => !last || rank < last).reverse();
  const page: StoredContent[] = [];
  let bytes = 0;
  for (const { content } of rest.slice(0, limit)) {
    if (bytes >= maxBytes) break;
    bytes += bytesOf(content.value);
    page.push(content);
  }
  return page;
};

export const listByTags = (collection: Collection, listing: ListingByTags): StoredContent[][] => {
  let { maxBytes } = listing;
  return listing.keys.map((key) => {
    const query = allOf([hasTag(key), listing.query]);
    const page = listPage(collection, { ...listing, query, maxBytes });
    maxBytes -= sizeOf(page);
    return page;
  });
};
