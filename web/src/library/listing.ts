import type { Content } from "../api/contents.ts";
import type { Page } from "../api/queries.ts";
import type { Comparison } from "./order.ts";

/** One fetched page of the list, with the cursor that fetches it again. */
type Segment = { cursor?: string; items: Content[]; isStale: boolean };

/** The part of a list that has been fetched. `nextCursor` is null once the end has been reached. */
export type Listing = { segments: Segment[]; nextCursor: string | null; total?: number };

/** The indexes of the first and last item that are needed. */
export type Span = { first: number; last: number };

export const EMPTY_LISTING: Listing = { segments: [], nextCursor: null };

export const allStale = (listing: Listing): Listing => ({
  ...listing,
  segments: listing.segments.map((segment) => ({ ...segment, isStale: true })),
});

/** A page to fetch: the index of the segment that it replaces or adds, and its cursor. */
export type Gap = { index: number; cursor?: string };

/** The next page to fetch for a span: its first stale segment, or else the page after the last. */
export const gapIn = (
  { segments, nextCursor }: Listing,
  { first, last }: Span,
): Gap | undefined => {
  let start = 0;
  for (const [index, { cursor, items, isStale }] of segments.entries()) {
    if (start > last) return undefined;
    start += items.length;
    if (isStale && start >= first) return { index, cursor };
  }
  return nextCursor !== null && start <= last
    ? { index: segments.length, cursor: nextCursor }
    : undefined;
};

/**
 * Puts a fetched page into the listing. It replaces all items from the gap down to the page's last
 * item, and any other copy of the page's items.
 */
export const patched = (
  listing: Listing,
  { index, cursor }: Gap,
  page: Page<Content>,
  compare: Comparison,
): Listing => {
  const ids = new Set(page.items.map(({ id }) => id));
  const keeping = (segments: Segment[], keeps: (content: Content) => boolean) =>
    segments.map((segment) => ({
      ...segment,
      items: segment.items.filter((content) => !ids.has(content.id) && keeps(content)),
    }));

  const last = page.nextCursor === null ? undefined : page.items.at(-1);
  const before = keeping(listing.segments.slice(0, index), () => true);
  const rest = listing.segments.slice(index);
  const after = keeping(rest, (one) => last !== undefined && compare(one, last) > 0)
    // A segment that lost items is marked stale. So if `compare` disagrees with the server's order,
    // the next fetch brings back what was wrongly dropped.
    .map((one, n) => (one.items.length === rest[n]?.items.length ? one : { ...one, isStale: true }))
    .filter(({ items }) => items.length > 0);

  // The next segment now starts where the page ends, and what lies between them is unknown.
  const [next] = after;
  if (next && page.nextCursor !== null && next.cursor !== page.nextCursor) {
    after[0] = { ...next, cursor: page.nextCursor, isStale: true };
  }
  return {
    segments: [...before, { cursor, items: page.items, isStale: false }, ...after],
    nextCursor: next ? listing.nextCursor : page.nextCursor,
    total: page.total ?? listing.total,
  };
};
