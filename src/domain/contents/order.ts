import type { Instant, Key } from "#kit/domain";
import type { ContentId, StoredContent } from "./content.ts";
import { titleKeyOf } from "./query/search-key.ts";

/**
 * `newest` and `oldest` sort by `createdAt`, `updated` puts the last edited first, and `title`
 * sorts by the first line.
 */
export const ORDERS = ["newest", "oldest", "updated", "title"] as const;

export type Order = (typeof ORDERS)[number];

/** Whether an order sorts by `createdAt`. */
export const isByTime = (order: Order): boolean => order === "newest" || order === "oldest";

export const isDescending = (order: Order, isReversed = false): boolean =>
  (order === "newest" || order === "updated") !== isReversed;

/**
 * A position in a sorted list: the value that its order sorts by, and the id, which breaks ties.
 */
export type Position = { readonly id: ContentId } & (
  | { readonly createdAt: Instant }
  | { readonly updatedAt: Instant }
  | { readonly titleKey: Key }
);

export const positionOf = ({ id, value }: StoredContent, order: Order): Position => {
  if (order === "title") return { titleKey: titleKeyOf(value.message), id };
  return order === "updated"
    ? { updatedAt: value.updatedAt, id }
    : { createdAt: value.createdAt, id };
};

export const sortKeyOf = (position: Position): string => {
  if ("titleKey" in position) return position.titleKey;
  return "updatedAt" in position ? position.updatedAt : position.createdAt;
};
