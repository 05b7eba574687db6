import type { StoredContent } from "../../../domain/contents/content.ts";
import { isFull, type OffsetListing } from "../../../domain/contents/content-repository.ts";
import { positionOf } from "../../../domain/contents/order.ts";
import type { Query } from "../../../domain/contents/query/query.ts";
import type { ContentReader } from "./grants.ts";

const BATCH_ROWS = 250;
export const BATCH_BYTES: number = 512 * 1024;

/**
 * A listing of any size, in batches that are never empty. Each batch is a query of its own, so a
 * slow reader holds one batch and no database connection.
 */
export async function* batchesOf(
  contents: Pick<ContentReader, "list">,
  listing: OffsetListing,
): AsyncGenerator<StoredContent[], void> {
  for (let { after, offset, limit: left } = listing; left > 0; ) {
    const limit = Math.min(left, BATCH_ROWS);
    const part = { ...listing, after, offset, limit, maxBytes: BATCH_BYTES };
    const batch = await contents.list(part);
    const last = batch.at(-1);
    if (!last) return;
    yield batch;
    if (!isFull(part, batch)) return;
    [after, offset] = [positionOf(last, listing.order), undefined];
    left -= batch.length;
  }
}

/** Every match, oldest first. */
export const allContents = (
  contents: ContentReader,
  query: Query,
): AsyncGenerator<StoredContent[], void> =>
  batchesOf(contents, { query, order: "oldest", limit: Number.POSITIVE_INFINITY });
