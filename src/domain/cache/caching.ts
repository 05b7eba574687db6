import type { ContentRepository, Listing } from "../contents/content-repository.ts";
import { conditionsOf, isByTags } from "../contents/query/query.ts";
import { createBudget } from "./budget.ts";
import type { Cache, Outcome } from "./cache.ts";
import { readThrough, type Search } from "./read-through.ts";

const EXPORT_BATCH_ROWS = 250;

/** An export reads each batch only once, and its batches would evict everything else. */
const isExportBatch = ({ order, limit }: Listing): boolean =>
  order === "oldest" && limit >= EXPORT_BATCH_ROWS;

/** The same repository, with its searches cached. Callers share answers, and must not change them. */
export const caching = (
  contents: ContentRepository,
  cache: Cache,
  record: (read: string, outcome: Outcome) => void,
): ContentRepository => {
  const cached = readThrough(contents.version, cache);
  const budget = createBudget();

  /** A slow search always uses the cache, and a quick one while the budget lasts. */
  const cachedWithinBudget = <Question, Answer>(
    name: string,
    search: Search<Question, Answer>,
    isQuick: (question: Question) => boolean,
  ): Search<Question, Answer> => {
    const recordInBudget = (outcome: Outcome) => {
      record(name, outcome);
      budget.record(outcome);
    };
    const slow = cached(name, search, (outcome) => record(name, outcome));
    const quick = cached(name, search, recordInBudget);
    return (owner, question, signal) => {
      if (!isQuick(question)) return slow(owner, question, signal);
      if (budget.allows()) return quick(owner, question, signal);
      recordInBudget("skipped");
      return search(owner, question, signal);
    };
  };

  const list = cachedWithinBudget("list", contents.list, ({ query }) => isByTags(query));
  const count = cached("count", contents.count, (outcome) => record("count", outcome));
  return {
    ...contents,
    list: (owner, listing, signal) =>
      (isExportBatch(listing) ? contents.list : list)(owner, listing, signal),
    // Counting by tags costs little more than reading the version.
    count: (owner, query, signal) =>
      (isByTags(query) ? contents.count : count)(owner, query, signal),
    listTags: cachedWithinBudget(
      "tags",
      contents.listTags,
      ({ query }) => conditionsOf(query).length === 0,
    ),
  };
};
