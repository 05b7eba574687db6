import { z } from "@hono/zod-openapi";
import { idSchema, instantSchema } from "#kit/domain";
import { cursorAt, type Page, placeIn } from "#kit/http";
import type { StoredContent } from "../../../domain/contents/content.ts";
import { isFull, type Listing, positionOf } from "../../../domain/contents/content-repository.ts";
import { BATCH_BYTES, batchesOf } from "./all-contents.ts";
import type { ContentReader } from "./grants.ts";

type Reader = Pick<ContentReader, "list">;

export type PageRequest = Pick<Listing, "query" | "order" | "limit"> & { cursor?: string };

const positionSchema = z.object({ createdAt: instantSchema, id: idSchema<"Content">() });

/** It asks for one more than the page holds, which tells whether there is a next one. */
export const listingFor = ({ query, order, limit, cursor }: PageRequest): Listing => ({
  query,
  order,
  after: placeIn(cursor, `contents ${order}`, positionSchema),
  limit: limit + 1,
  maxBytes: BATCH_BYTES,
});

export const cursorAfter = (content: StoredContent, order: Listing["order"]): string =>
  cursorAt(`contents ${order}`, positionOf(content));

/** A page in one query, or nothing if its text is too much to hold at once. */
export const readSmallPage = async (
  contents: Reader,
  request: PageRequest,
): Promise<Page<StoredContent> | undefined> => {
  const listing = listingFor(request);
  const found = await contents.list(listing);
  const items = found.slice(0, request.limit);
  const last = items.at(-1);
  if (last && found.length > items.length)
    return { items, nextCursor: cursorAfter(last, request.order) };
  return isFull(
    listing,
    found.map(({ value }) => value),
  )
    ? undefined
    : { items, nextCursor: null };
};

/** A page of any size as JSON, a batch at a time. `more` holds its further fields. */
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
  const nextCursor = last && left < 0 ? cursorAfter(last, request.order) : null;
  yield `${opening}],${JSON.stringify({ nextCursor, ...more }).slice(1)}`;
}
