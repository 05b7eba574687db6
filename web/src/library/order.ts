import { firstLineOf } from "../../../src/domain/links/link.ts";
import type { Content } from "../api/contents.ts";
import { loosely } from "../compare.ts";
import type { Order } from "../search/filter.ts";

export type Comparison = (one: Content, other: Content) => number;

const SORT_KEYS: Record<Order, (content: Content) => string> = {
  newest: ({ createdAt }) => createdAt,
  oldest: ({ createdAt }) => createdAt,
  updated: ({ updatedAt }) => updatedAt,
  title: ({ message }) => loosely(firstLineOf(message).slice(0, 100)).trim(),
};

/**
 * Sorts as the server does, with ties broken by id. Titles with rare letters may sort differently.
 */
export const comparisonFor = (order: Order): Comparison => {
  const direction = order === "newest" || order === "updated" ? -1 : 1;
  const keyOf = (content: Content) => `${SORT_KEYS[order](content)}\0${content.id}`;
  return (one, other) => (keyOf(one) < keyOf(other) ? -direction : direction);
};
