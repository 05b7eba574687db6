// Reads a page of contents, by choosing the statement in page-sql.ts that suits the query. Pages
// without a filter or by tags alone are the commonest, and have prepared statements. For any other
// query, `searcher` picks the table or index to start from.
import { type SQL, sql } from "drizzle-orm";
import { type Pool, prepare, type Statement } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { StoredContent } from "../../../domain/contents/content.ts";
import type {
  Listing,
  ListingByTags,
  OffsetListing,
} from "../../../domain/contents/content-repository.ts";
import { isFull } from "../../../domain/contents/content-repository.ts";
import { isByTime, ORDERS, type Order } from "../../../domain/contents/order.ts";
import { allOf, conditionsOf, isByTags, tagKeysIn } from "../../../domain/contents/query/query.ts";
import { filterOf, ownMatches } from "./filter.ts";
import { hostFinder } from "./hosts.ts";
import { leadingTags, needsIndexedText } from "./leading-tags.ts";
import {
  amongDuplicates,
  byAllTags,
  byEachHost,
  byEachTag,
  byOneTag,
  byWholeSite,
  forEachTag,
  fromOffset,
  gatherAndSort,
  ifAllShort,
  inOrder,
  inOrderWithin,
  startOf,
  withinBytes,
} from "./page-sql.ts";
import { contentOf, type Row } from "./rows.ts";
import { selectionOf } from "./selection.ts";

/** Runs a statement with the listing's parameters, and any `more` that it needs. */
type Run = (statement: SQL, more?: object) => Promise<StoredContent[]>;

/** How many contents are read to see how common a query's matches are. */
const SAMPLE_SIZE = 600;
/** With this many matches in the sample, reading on is likely to fill the page. */
const ENOUGH_TO_READ_ON = 3;

/**
 * Tries to fill the page from the contents right after the cursor, which is the fastest way if
 * matches are common. Gives undefined if they are too rare for that.
 */
const readNearest = async (run: Run, listing: Listing): Promise<StoredContent[] | undefined> => {
  const { order, query, limit } = listing;
  const filter = filterOf(query);
  let rows = await run(inOrderWithin(order, filter, SAMPLE_SIZE));
  if (!isFull(listing, rows) && rows.length >= ENOUGH_TO_READ_ON) {
    const expected = Math.ceil((SAMPLE_SIZE * limit) / rows.length);
    rows = await run(inOrderWithin(order, filter, 3 * expected));
  }
  return isFull(listing, rows) ? rows : undefined;
};

/** Makes the reader for queries without a prepared statement. The first case that fits is used. */
const searcher = (db: Pool) => {
  const findHosts = hostFinder(db);

  return async (run: Run, owner: OwnerId, listing: Listing): Promise<StoredContent[]> => {
    const { order, query } = listing;
    const conditions = conditionsOf(query);
    const [link, duplicate, site] = ["sameLink", "duplicate", "site"].map((kind) =>
      conditions.find((condition) => condition.kind === kind),
    );
    const filterWithout = (lead: object) =>
      filterOf(allOf(conditions.filter((one) => one !== lead)));
    const gather = async () => run(gatherAndSort(order, await selectionOf(db, owner, query)));

    // Few contents have any one link, and an index finds them.
    if (link) return gather();
    // The tables and indexes that the cases below walk are all sorted by time.
    if (!isByTime(order)) return (await readNearest(run, listing)) ?? gather();
    // Duplicates and sites have an index of their own, which only a rare tag can beat.
    const leading = await leadingTags(db, owner, query, duplicate || site ? 0 : undefined);
    if (leading) return run(byEachTag(listing, leading));
    if (duplicate) return run(amongDuplicates(order, filterWithout(duplicate)));
    if (site?.kind === "site") {
      const hosts = await findHosts(owner, site.key);
      if (hosts) return run(byEachHost(order, filterWithout(site)), { hosts });
      const nearest = await run(inOrderWithin(order, filterOf(query), SAMPLE_SIZE));
      return isFull(listing, nearest) ? nearest : run(byWholeSite(order, filterOf(query)));
    }
    // The text index finds rare words quickly, but gives them in no order.
    if (!needsIndexedText(query)) return run(inOrder(order, filterOf(query)));
    return (await readNearest(run, listing)) ?? run(gatherAndSort(order, ownMatches(owner, query)));
  };
};

/**
 * Prepares a page in two forms. The fast one runs first, and the exact one if a content is long.
 */
const preparePage = (db: Pool, page: SQL): Statement<Row> => {
  const short = prepare<Row>(db, ifAllShort(page));
  const bounded = prepare<Row>(db, withinBytes(page));
  return async (values, signal) => {
    const rows = await short(values, signal);
    return rows.every(({ message }) => message !== null) ? rows : bounded(values, signal);
  };
};

export const pageReader = (
  db: Pool,
): ((owner: OwnerId, listing: OffsetListing, signal?: AbortSignal) => Promise<StoredContent[]>) => {
  const prepareFor = (order: Order) => ({
    unfiltered: preparePage(db, inOrder(order, sql`true`)),
    // Postings are sorted by time, so they serve no other order.
    ...(isByTime(order) && {
      oneTag: preparePage(db, byOneTag(order)),
      allTags: preparePage(db, byAllTags(order)),
    }),
  });
  const prepared = new Map(ORDERS.map((order) => [order, prepareFor(order)]));
  const search = searcher(db);

  return async (owner, listing, signal) => {
    const { query, order, after, limit, maxBytes = Number.MAX_SAFE_INTEGER } = listing;
    const keys = tagKeysIn(query);
    const { sortKey, id } = startOf(order, after);
    const values = { owner, keys, sortKey, id, limit, maxBytes };
    const run: Run = async (page, more) => {
      const statement = prepare<Row>(db, withinBytes(page), { reused: false });
      return (await statement({ ...values, ...more }, signal)).map(contentOf);
    };
    if (listing.offset || listing.isReversed) {
      return run(fromOffset(listing, await selectionOf(db, owner, query)));
    }
    const kind = keys.length === 0 ? "unfiltered" : keys.length === 1 ? "oneTag" : "allTags";
    const statement = isByTags(query) && prepared.get(order)?.[kind];
    if (!statement) return search(run, owner, listing);
    return (await statement(values, signal)).map(contentOf);
  };
};

/** Reads one page for each of the listing's tags, in a single statement. */
export const readByTags = async (
  db: Pool,
  owner: OwnerId,
  listing: ListingByTags,
  signal?: AbortSignal,
): Promise<StoredContent[][]> => {
  const { keys, order, after, limit, maxBytes } = listing;
  const read = prepare<Row & { place: number }>(db, forEachTag(listing), { reused: false });
  const rows = await read({ owner, keys, ...startOf(order, after), limit, maxBytes }, signal);
  const lists = keys.map((): StoredContent[] => []);
  for (const row of rows) lists[row.place - 1]?.push(contentOf(row));
  return lists;
};
