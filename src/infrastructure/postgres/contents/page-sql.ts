import { type SQL, sql } from "drizzle-orm";
import type { Listing, OffsetListing } from "../../../domain/contents/content-repository.ts";
import {
  isByTime,
  isDescending,
  type Order,
  type Position,
  sortKeyOf,
} from "../../../domain/contents/order.ts";
import { conditionsOf } from "../../../domain/contents/query/query.ts";
import { filterOf, joinedBy } from "./filter.ts";
import { ROW } from "./rows.ts";
import { HAS_KEYS } from "./tables.ts";

// The statements that read a page. Each fixes its own plan, whatever the statistics say: they
// describe all users together, and are wrong right after an import. `offset 0` keeps the planner
// from merging a subquery into the rest.

// As subqueries, these values are hidden from the planner. It then keeps one plan for all calls
// instead of making a new one each time, and with an unknown limit it walks an index in order.
export const hidden = (name: string, type: string): SQL =>
  sql`(select ${sql.placeholder(name)}::${sql.raw(type)})`;

const owner = hidden("owner", "uuid");
const limit = hidden("limit", "int");
const wantedKeys = hidden("keys", "text[]");

/** What each order sorts by, with a value that comes before all others. */
const SORTINGS: Record<Order, { column: SQL; type: string; start: string }> = {
  newest: { column: sql`created_at`, type: "timestamptz", start: "infinity" },
  oldest: { column: sql`created_at`, type: "timestamptz", start: "-infinity" },
  updated: { column: sql`updated_at`, type: "timestamptz", start: "infinity" },
  title: { column: sql`title_key`, type: "text", start: "" },
};

/** The values that say where a page starts. */
export const startOf = (order: Order, after?: Position): { sortKey: string; id: string } => ({
  sortKey: after ? sortKeyOf(after) : SORTINGS[order].start,
  id: after?.id ?? "00000000-0000-0000-0000-000000000000",
});

const sortedBy = (order: Order, id: SQL = sql`id`, isReversed = false): SQL => {
  const direction = sql.raw(isDescending(order, isReversed) ? "desc" : "asc");
  return sql`${SORTINGS[order].column} ${direction}, ${id} ${direction}`;
};

const sorted = (order: Order, id?: SQL): SQL => sql`order by ${sortedBy(order, id)}`;

const pastCursor = (order: Order, id: SQL = sql`id`, isReversed = false): SQL => {
  const { column, type } = SORTINGS[order];
  const isPast = sql`(${column}, ${id}) ${sql.raw(isDescending(order, isReversed) ? "<" : ">")}
    (${hidden("sortKey", type)}, ${hidden("id", "uuid")})`;
  return isByTime(order) ? isPast : sql`${isPast} and ${HAS_KEYS}`;
};

const columns = sql`id, message, tags, search_key, title_key, created_at, updated_at`;

/** Walks the contents in order until the page is full. */
export const inOrder = (order: Order, filter: SQL): SQL => sql`
  select ${columns} from contents
  where user_id = ${owner} and ${pastCursor(order)} and ${filter}
  ${sorted(order)} limit ${limit}`;

/** The same, but gives up after so many contents. */
export const inOrderWithin = (order: Order, filter: SQL, reach: number): SQL => sql`
  select ${columns} from (
    select * from contents where user_id = ${owner} and ${pastCursor(order)}
    ${sorted(order)} limit (select ${reach}::int)
  ) near
  where ${filter} ${sorted(order)} limit ${limit}`;

/** Gathers all of a selection, which lets PostgreSQL use any index, and then sorts it. */
export const gathered = (order: Order, selection: SQL): SQL => sql`
  select ${columns} from (select ${columns} from contents where ${selection} offset 0) matches
  where ${pastCursor(order)} ${sorted(order)} limit ${limit}`;

/** Passes over some of a selection first, or runs against its order. No shortcut helps with that. */
export const fromOffset = (listing: OffsetListing, selection: SQL): SQL => {
  const { order, after, offset = 0, isReversed } = listing;
  // An order's `start` is of no use from its other end.
  const fromStart = isByTime(order) ? sql`true` : HAS_KEYS;
  return sql`
    select ${columns} from contents
    where ${selection} and ${after ? pastCursor(order, sql`id`, isReversed) : fromStart}
    order by ${sortedBy(order, sql`id`, isReversed)} limit ${limit} offset ${offset}::bigint`;
};

/** Looks up the contents that some rows name, until the page is full. */
const along = (order: Order, rows: SQL, filter: SQL): SQL => sql`
  select ${columns}
  from (select user_id, content_id, created_at from ${rows}) entry, lateral (
    select id, message, tags, tag_keys, search_key, loose_key, title_key, link_key, site_key, updated_at
    from contents
    where user_id = entry.user_id and created_at = entry.created_at and id = entry.content_id
    offset 0
  ) content
  where ${filter}
  ${sorted(order, sql`content_id`)} limit ${limit}`;

/** The owner's rows in a table that lists contents by time. Any other order must read them all. */
const alongTable = (order: Order, table: SQL, sieve: SQL, filter: SQL): SQL => {
  const rows = sql`${table} where user_id = ${owner} and ${sieve}`;
  return isByTime(order)
    ? along(order, sql`${rows} and ${pastCursor(order, sql`content_id`)}`, filter)
    : along(order, rows, sql`${pastCursor(order)} and ${filter}`);
};

/** Walks one tag's postings. `sieve` passes over some without a lookup. */
const byTag = (order: Order, key: SQL, filter: SQL, sieve: SQL): SQL =>
  alongTable(order, sql`postings`, sql`tag_key = ${key} and ${sieve}`, filter);

export const amongDuplicates = (order: Order, filter: SQL): SQL =>
  alongTable(order, sql`duplicates`, sql`true`, filter);

/** Sorts rows of `id` and `created_at`, which an index may give alone, and reads only the page. */
const bestOf = (order: Order, rows: SQL): SQL => {
  const best = sql`(
    select ${owner} as user_id, id as content_id, created_at from ${rows} ${sorted(order)} limit ${limit}) best`;
  return along(order, best, sql`true`);
};

/** Takes the best page out of a page for each of `hosts`. */
export const byEachHost = (order: Order, filter: SQL): SQL =>
  bestOf(
    order,
    sql`unnest(${hidden("hosts", "text[]")}) host, lateral (
      select id, created_at from contents
      where user_id = ${owner} and site_key = host and ${pastCursor(order)} and ${filter}
      ${sorted(order)} limit ${limit}) page`,
  );

/** Takes it out of all the contents of a site, which the filter must name. */
export const byWholeSite = (order: Order, filter: SQL): SQL =>
  bestOf(
    order,
    sql`(select id, created_at from contents where user_id = ${owner} and ${filter} offset 0) site
      where ${pastCursor(order)}`,
  );

const wantedBits = sql`(select signature_of(${wantedKeys}))`;
const mayHaveAllKeys = sql`signature & ${wantedBits} = ${wantedBits}`;

/** Takes the best page out of a page for each of the tags that `keys` selects. */
export const byEachTag = ({ order, query }: Listing, keys: SQL): SQL => {
  const bounds = conditionsOf(query).filter(({ kind }) => kind === "after" || kind === "before");
  const sieve = joinedBy("and", [mayHaveAllKeys, ...bounds.map(filterOf)]);
  const page = byTag(order, sql`lead.key`, filterOf(query), sieve);
  return sql`
    select distinct on (created_at, id) page.*
    from (${keys}) lead, lateral (${page}) page ${sorted(order)} limit ${limit}`;
};

/** A page for each of `keys`, ended early at `maxBytes` in all. `place` counts the keys from 1. */
export const forEachTag = ({ order, query }: Listing): SQL => {
  const byPlace = sql`order by place, ${sortedBy(order)}`;
  return sql`
    select place::int, ${ROW} from (
      select place, page.*, sum(bytes_of(message, tags))
        over (${byPlace} rows between unbounded preceding and 1 preceding) as before
      from unnest(${wantedKeys}) with ordinality lead (key, place),
        lateral (${byTag(order, sql`lead.key`, filterOf(query), sql`true`)}) page
    ) sized where coalesce(before, 0) < ${hidden("maxBytes", "bigint")} ${byPlace}`;
};

// A tag that nobody has used counts as the rarest, and ends the search at once.
const rarestKey = sql`(
  select wanted from unnest(${wantedKeys}) wanted
  order by (select count from tags where user_id = ${owner} and key = wanted) nulls first limit 1)`;

/** The contents that have the only one of `keys`. */
export const byOneTag = (order: Order): SQL =>
  byTag(order, sql`(${wantedKeys})[1]`, sql`true`, sql`true`);

/** The contents that have all of `keys`. */
export const byAllTags = (order: Order): SQL =>
  byTag(order, rarestKey, sql`tag_keys @> ${wantedKeys}`, mayHaveAllKeys);

/** Ends a page early at `maxBytes`. The sizes are known without fetching the long messages. */
export const withinBytes = (page: SQL): SQL => sql`
  select ${ROW} from (
    select *, sum(bytes_of(message, tags)) over (rows between unbounded preceding and 1 preceding) as before
    from (${page}) page
  ) sized where coalesce(before, 0) < ${hidden("maxBytes", "bigint")}`;

/**
 * The same without the running sum, which takes a quarter of a page's time. A content with more than
 * its part of `maxBytes` comes without its text. Its search key stands in for the tags' size.
 */
export const ifAllShort = (page: SQL): SQL => {
  const isShort = sql`greatest(octet_length(message), octet_length(search_key))
    < ${hidden("maxBytes", "bigint")} / ${limit}`;
  return sql`
    select id, created_at, updated_at, case when ${isShort} then message end as message,
      case when ${isShort} then to_json(tags) end as tags
    from (${page}) page`;
};
