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
import { hostFinder } from "./leading-hosts.ts";
import { leadingTags, needsIndexedText, selectionOf } from "./leading-tags.ts";
import {
  amongDuplicates,
  byAllTags,
  byEachHost,
  byEachTag,
  byOneTag,
  byWholeSite,
  forEachTag,
  fromOffset,
  gathered,
  ifAllShort,
  inOrder,
  inOrderWithin,
  startOf,
  withinBytes,
} from "./page-sql.ts";
import { contentOf, type Row } from "./rows.ts";

type Run = (statement: SQL, more?: object) => Promise<Row[]>;

/** How many contents are read to see how common matches are, and how many make them common. */
const SAMPLE = 600;
const COMMON = 3;

/** Common matches fill a page from the nearest contents. Nothing, if they are too rare for that. */
const readNearest = async (run: Run, listing: Listing): Promise<Row[] | undefined> => {
  const { order, query, limit } = listing;
  const filter = filterOf(query);
  let rows = await run(inOrderWithin(order, filter, SAMPLE));
  if (!isFull(listing, rows) && rows.length >= COMMON) {
    const expected = Math.ceil((SAMPLE * limit) / rows.length);
    rows = await run(inOrderWithin(order, filter, 3 * expected));
  }
  return isFull(listing, rows) ? rows : undefined;
};

/** Finds the shortest way to the matches of a query that has no prepared statement. */
const searcher = (db: Pool) => {
  const findHosts = hostFinder(db);

  return async (run: Run, owner: OwnerId, listing: Listing): Promise<Row[]> => {
    const { order, query } = listing;
    const conditions = conditionsOf(query);
    const [link, duplicate, site] = ["sameLink", "duplicate", "site"].map((kind) =>
      conditions.find((condition) => condition.kind === kind),
    );
    const filterBeside = (lead: object) =>
      filterOf(allOf(conditions.filter((one) => one !== lead)));
    const gather = async () => run(gathered(order, await selectionOf(db, owner, query)));

    if (link) return gather();
    if (!isByTime(order)) return (await readNearest(run, listing)) ?? gather();
    // Beside those two, only a rare tag is the shorter way.
    const leading = await leadingTags(db, owner, query, duplicate || site ? 0 : undefined);
    if (leading) return run(byEachTag(listing, leading));
    if (duplicate) return run(amongDuplicates(order, filterBeside(duplicate)));
    if (site?.kind === "site") {
      const hosts = await findHosts(owner, site.key);
      if (hosts) return run(byEachHost(order, filterBeside(site)), { hosts });
      const nearest = await run(inOrderWithin(order, filterOf(query), SAMPLE));
      return isFull(listing, nearest) ? nearest : run(byWholeSite(order, filterOf(query)));
    }
    if (!needsIndexedText(query)) return run(inOrder(order, filterOf(query)));
    return (await readNearest(run, listing)) ?? run(gathered(order, ownMatches(owner, query)));
  };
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
): ((owner: OwnerId, listing: OffsetListing, signal?: AbortSignal) => Promise<StoredContent[]>) => {
  const prepareFor = (order: Order) => ({
    unfiltered: preparePage(db, inOrder(order, sql`true`)),
    // Postings are in the order of time.
    ...(isByTime(order) && {
      oneTag: preparePage(db, byOneTag(order)),
      allTags: preparePage(db, byAllTags(order)),
    }),
  });
  const prepared = new Map(ORDERS.map((order) => [order, prepareFor(order)]));
  const search = searcher(db);

  const readRows = async (owner: OwnerId, listing: OffsetListing, signal?: AbortSignal) => {
    const { query, order, after, limit, maxBytes = Number.MAX_SAFE_INTEGER } = listing;
    const keys = tagKeysIn(query);
    const { sortKey, id } = startOf(order, after);
    const values = { owner, keys, sortKey, id, limit, maxBytes };
    const run: Run = (page, more) =>
      prepare<Row>(db, withinBytes(page), { reused: false })({ ...values, ...more }, signal);
    if (listing.offset || listing.isReversed) {
      return run(fromOffset(listing, await selectionOf(db, owner, query)));
    }
    const kind = keys.length === 0 ? "unfiltered" : keys.length === 1 ? "oneTag" : "allTags";
    const statement = isByTags(query) && prepared.get(order)?.[kind];
    return statement ? statement(values, signal) : search(run, owner, listing);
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
  const rows = await read({ owner, keys, ...startOf(order, after), limit, maxBytes }, signal);
  const lists = keys.map((): StoredContent[] => []);
  for (const row of rows) lists[row.place - 1]?.push(contentOf(row));
  return lists;
};
