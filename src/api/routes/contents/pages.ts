import { z } from "@hono/zod-openapi";
import { brand, idSchema, instantSchema, type Key, textSchema } from "#kit/domain";
import { cursorAt, type Page, placeIn } from "#kit/http";
import type { StoredContent } from "../../../domain/contents/content.ts";
import { isFull, type Listing } from "../../../domain/contents/content-repository.ts";
import { ORDERS, type Order, type Position, positionOf } from "../../../domain/contents/order.ts";
import { BATCH_BYTES, batchesOf } from "./batches.ts";
import type { ContentReader } from "./grants.ts";

type Reader = Pick<ContentReader, "list">;

export type PageRequest = Pick<Listing, "query" | "order" | "limit"> & { cursor?: string };

export const orderSchema: z.ZodDefault<z.ZodEnum<{ [Name in Order]: Name }>> = z
  .enum(ORDERS)
  .default("newest")
  .meta({
    description: "By `createdAt`; last edited first; or by the first line, in any letter case.",
  });

/** A key inside a cursor. It is not normalised again, since the service made it from a key. */
export const cursorKeySchema: z.ZodType<Key, string> = textSchema.transform(
  (text): Key => brand(text),
);

const id = idSchema<"Content">();
const byTime = z.object({ createdAt: instantSchema, id });

const positionSchemas: Record<Order, z.ZodType<Position>> = {
  newest: byTime,
  oldest: byTime,
  updated: z.object({ updatedAt: instantSchema, id }),
  title: z.object({ titleKey: cursorKeySchema, id }),
};

/**
 * The listing for a page. It asks for one content too many, to learn whether a next page exists.
 */
export const listingFor = ({ query, order, limit, cursor }: PageRequest): Listing => ({
  query,
  order,
  after: placeIn(cursor, `contents ${order}`, positionSchemas[order]),
  limit: limit + 1,
  maxBytes: BATCH_BYTES,
});

export const cursorAfter = (content: StoredContent, order: Order): string =>
  cursorAt(`contents ${order}`, positionOf(content, order));

/** Reads a page in one query. Gives undefined if it has too much text, and must be streamed. */
export const readSmallPage = async (
  contents: Reader,
  request: PageRequest,
): Promise<Page<StoredContent> | undefined> => {
  const listing = listingFor(request);
  const found = await contents.list(listing);
  const items = found.slice(0, request.limit);
  const last = items.at(-1);
  if (last && found.length > items.length) {
    return { items, nextCursor: cursorAfter(last, request.order) };
  }
  return isFull(listing, found) ? undefined : { items, nextCursor: null };
};

/**
 * Writes a page of any size as JSON, a batch at a time. `more` has the fields after `nextCursor`.
 */
export async function* pageChunks(
  contents: Reader,
  request: PageRequest,
  toJson: (content: StoredContent) => object,
  more: object = {},
): AsyncGenerator<string, void> {
  let [left, opening] = [request.limit, '{"items":['];
  let last: StoredContent | undefined;
  for await (const batch of batchesOf(contents, listingFor(request))) {
    const items = batch.slice(0, left);
    left -= batch.length;
    if (items.length === 0) break;
    yield (last ? "," : opening) + JSON.stringify(items.map(toJson)).slice(1, -1);
    [last, opening] = [items.at(-1), ""];
  }
  // `left` is negative if the one content too many was found.
  const nextCursor = last && left < 0 ? cursorAfter(last, request.order) : null;
  yield `${opening}],${JSON.stringify({ nextCursor, ...more }).slice(1)}`;
}
