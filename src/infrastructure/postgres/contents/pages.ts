import { type SQL, sql } from "drizzle-orm";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { Content, ContentId, StoredContent } from "../../../domain/contents/content.ts";
import type { Listing } from "../../../domain/contents/content-repository.ts";
import { conditionsOf } from "../../../domain/contents/query/query.ts";
import { type Pool, prepare } from "../pool.ts";
import { filterOf } from "./filter.ts";
import { leadingTags, needsIndexedText } from "./leading-tags.ts";
import { byAllTags, byEachTag, byText, byTime, byTimeWithin, startOf } from "./page-sql.ts";

type Row = Content & { id: ContentId };
type Run = (statement: SQL) => Promise<Row[]>;

/** How many contents are read to see how common a word is, and how many matches make it common. */
const SAMPLE = 600;
const COMMON = 3;

/** A common word fills a page from the nearest contents. Only a rare one is worth the index. */
const searchText = async (run: Run, { order, query, limit }: Listing): Promise<Row[]> => {
  const filter = filterOf(query);
  let rows = await run(byTimeWithin(order, filter, SAMPLE));
  if (rows.length < limit && rows.length >= COMMON) {
    const expected = Math.ceil((SAMPLE * limit) / rows.length);
    rows = await run(byTimeWithin(order, filter, 3 * expected));
  }
  return rows.length === limit ? rows : run(byText(order, filter));
};

/** Picks the statement that suits a listing. The commonest two are prepared. */
export const pageReader = (
  db: Pool,
): ((user: UserId, listing: Listing) => Promise<StoredContent[]>) => {
  const prepareFor = (order: Listing["order"]) => ({
    unfiltered: prepare<Row>(db, byTime(order, sql`true`)),
    tagged: prepare<Row>(db, byAllTags(order)),
  });
  const prepared = { newest: prepareFor("newest"), oldest: prepareFor("oldest") };

  const readRows = async (user: UserId, listing: Listing): Promise<Row[]> => {
    const { query, order, after, limit } = listing;
    const conditions = conditionsOf(query);
    const keys = conditions.flatMap((condition) => (condition.kind === "tag" ? condition.key : []));
    const { createdAt, id } = after ?? startOf(order);
    const values = { user, keys, createdAt, id, limit };
    if (conditions.length === 0) return prepared[order].unfiltered(values);
    if (conditions.length === keys.length) return prepared[order].tagged(values);

    const run: Run = (statement) => prepare<Row>(db, statement, { reused: false })(values);
    const leading = await leadingTags(db, user, query);
    if (leading) return run(byEachTag(listing, leading));
    return needsIndexedText(query) ? searchText(run, listing) : run(byTime(order, filterOf(query)));
  };

  return async (user, listing) =>
    (await readRows(user, listing)).map(({ id, message, tags, createdAt, updatedAt }) => ({
      id,
      value: { message, tags, createdAt, updatedAt },
    }));
};
