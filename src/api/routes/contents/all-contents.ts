import type { StoredContent } from "../../../domain/contents/content.ts";
import { type Position, positionOf } from "../../../domain/contents/content-repository.ts";
import type { Query } from "../../../domain/contents/query/query.ts";
import type { ContentReader } from "./grants.ts";

const MAX_BATCH = 250;
const CHARACTERS_PER_BATCH = 500_000;

/**
 * Every match, oldest first, in batches that are never empty. Each batch is a query of its own, so
 * a slow reader holds one batch and no database connection.
 */
export async function* allContents(
  contents: ContentReader,
  query: Query,
): AsyncGenerator<StoredContent[], void> {
  let after: Position | undefined;
  let limit = MAX_BATCH / 2;
  for (;;) {
    const batch = await contents.list({ query, order: "oldest", after, limit });
    const last = batch.at(-1);
    if (last) yield batch;
    if (!last || batch.length < limit) return;
    after = positionOf(last);
    // Long messages come in smaller batches.
    const characters = batch.reduce((sum, { value }) => sum + value.message.length, 1);
    limit = Math.min(MAX_BATCH, Math.ceil((limit * CHARACTERS_PER_BATCH) / characters));
  }
}
