import { type SQL, sql } from "drizzle-orm";
import { type Pool, prepare, type Statement } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { StoredContent } from "../../../domain/contents/content.ts";
import type { Listing, ListingByTags } from "../../../domain/contents/content-repository.ts";
import { isFull } from "../../../domain/contents/content-repository.ts";
import { isByTags, tagKeysIn } from "../../../domain/contents/query/query.ts";
import { filterOf } from "./filter.ts";
import { leadingTags, needsIndexedText } from "./leading-tags.ts";
import {
  byAllTags,
  byEachTag,
  byOneTag,
  byText,
  byTime,
  byTimeWithin,
  forEachTag,
  ifAllShort,
  startOf,
  withinBytes,
} from "./page-sql.ts";
import { contentOf, type Row } from "./rows.ts";

type Run = (statement: SQL) => Promise<Row[]>;

/** How many contents are read to see how common a word is, and how many matches make it common. */
const SAMPLE = 600;
const COMMON = 3;

/** A common word fills a page from the nearest contents. Only a rare one is worth the index. */
const searchText = async (run: Run, listing: Listing): Promise<Row[]> => {
  const { order, query, limit } = listing;
  const filter = filterOf(query);
  let rows = await run(byTimeWithin(order, filter, SAMPLE));
  if (!isFull(listing, rows) && rows.length >= COMMON) {
    const expected = Math.ceil((SAMPLE * limit) / rows.length);
    rows = await run(byTimeWithin(order, filter, 3 * expected));
  }
  return isFull(listing, rows) ? rows : run(byText(order, filter));
};

/** Most pages hold only short contents, and the others are read again. */
const preparePage = (db: Pool, page: SQL): Statement<Row> => {
  const short = prepare<Row>(db, ifAllShort(page));
  const bounded = prepare<Row>(db, withinBytes(page));
  return async (values, signal) => {
    const rows = await short(values, signal);
    return rows.every(({ message }) => message !== null) ? rows : bounded(values, signal);
  };
};

/** Picks the statement that suits a listing. The commonest are prepared. */
export const pageReader = (
  db: Pool,
): ((owner: OwnerId, listing: Listing, signal?: AbortSignal) => Promise<StoredContent[]>) => {
  const prepareFor = (order: Listing["order"]) => ({
    unfiltered: preparePage(db, byTime(order, sql`true`)),
    oneTag: preparePage(db, byOneTag(order)),
    allTags: preparePage(db, byAllTags(order)),
  });
  const prepared = { newest: prepareFor("newest"), oldest: prepareFor("oldest") };

  const readRows = async (
    owner: OwnerId,
    listing: Listing,
    signal?: AbortSignal,
  ): Promise<Row[]> => {
    const { query, order, after, limit, maxBytes = Number.MAX_SAFE_INTEGER } = listing;
    const keys = tagKeysIn(query);
    const { createdAt, id } = after ?? startOf(order);
    const values = { owner, keys, createdAt, id, limit, maxBytes };
    if (isByTags(query)) {
      if (keys.length === 0) return prepared[order].unfiltered(values, signal);
      return prepared[order][keys.length === 1 ? "oneTag" : "allTags"](values, signal);
    }

    const run: Run = (statement) =>
      prepare<Row>(db, withinBytes(statement), { reused: false })(values, signal);
    const leading = await leadingTags(db, owner, query);
    if (leading) return run(byEachTag(listing, leading));
    return needsIndexedText(query) ? searchText(run, listing) : run(byTime(order, filterOf(query)));
  };

  return async (owner, listing, signal) => (await readRows(owner, listing, signal)).map(contentOf);
};

export const readByTags = async (
  db: Pool,
  owner: OwnerId,
  listing: ListingByTags,
  signal?: AbortSignal,
): Promise<StoredContent[][]> => {
  const { keys, order, after, limit, maxBytes } = listing;
  const read = prepare<Row & { place: number }>(db, forEachTag(listing), { reused: false });
  const rows = await read({ owner, keys, ...(after ?? startOf(order)), limit, maxBytes }, signal);
  const lists = keys.map((): StoredContent[] => []);
  for (const row of rows) lists[row.place - 1]?.push(contentOf(row));
  return lists;
};
