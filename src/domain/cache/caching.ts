import type { ContentRepository, Listing } from "../contents/content-repository.ts";
import { conditionsOf, type Query } from "../contents/query/query.ts";
import type { Cache, Outcome } from "./cache.ts";
import { readThrough } from "./read-through.ts";

const EXPORT_BATCH_ROWS = 250;

/** Read once, and enough of them would push everything else out. */
const isExportBatch = ({ order, limit }: Listing): boolean =>
  order === "oldest" && limit >= EXPORT_BATCH_ROWS;

/** Such a count is one row, and so costs no more than the version. */
const hasStoredCount = (query: Query): boolean =>
  query.kind === "tag" || conditionsOf(query).length === 0;

/** The same repository, with its searches cached. Callers share answers, and must not change them. */
export const caching = (
  contents: ContentRepository,
  cache: Cache,
  record: (read: string, outcome: Outcome) => void,
): ContentRepository => {
  const cached = readThrough(contents.version, cache, record);
  const list = cached("list", contents.list);
  const count = cached("count", contents.count);
  return {
    ...contents,
    list: (user, listing, signal) =>
      (isExportBatch(listing) ? contents.list : list)(user, listing, signal),
    count: (user, query, signal) =>
      (hasStoredCount(query) ? contents.count : count)(user, query, signal),
    listTags: cached("tags", contents.listTags),
  };
};
