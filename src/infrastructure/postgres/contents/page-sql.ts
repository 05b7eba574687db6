// The SQL for each way to read a page of contents. pages.ts chooses among them, and supplies the
// parameters `owner`, `keys`, `sortKey`, `id`, `limit` and `maxBytes`.
//
// Each statement is written so that PostgreSQL has only one sensible plan for it. The statistics
// can't be trusted to find that plan: they describe all users together, and are wrong right after
// an import. `offset 0` keeps the planner from merging a subquery into the query around it.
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
import { hiddenParam } from "./parameters.ts";
import { ROW } from "./rows.ts";
import { HAS_KEYS } from "./tables.ts";

const owner = hiddenParam("owner", "uuid");
const limit = hiddenParam("limit", "int");
const wantedKeys = hiddenParam("keys", "text[]");

/** The column that each order sorts by. `start` comes before all its values, for a first page. */
const SORTINGS: Record<Order, { column: SQL; type: string; start: string }> = {
  newest: { column: sql`created_at`, type: "timestamptz", start: "infinity" },
  oldest: { column: sql`created_at`, type: "timestamptz", start: "-infinity" },
  updated: { column: sql`updated_at`, type: "timestamptz", start: "infinity" },
  title: { column: sql`title_key`, type: "text", start: "" },
};

/** The parameters `sortKey` and `id`, after which a page starts. */
export const startOf = (order: Order, after?: Position): { sortKey: string; id: string } => ({
  sortKey: after ? sortKeyOf(after) : SORTINGS[order].start,
  id: after?.id ?? "00000000-0000-0000-0000-000000000000",
});

const sortedBy = (order: Order, id: SQL = sql`id`, isReversed = false): SQL => {
  const direction = sql.raw(isDescending(order, isReversed) ? "desc" : "asc");
  return sql`${SORTINGS[order].column} ${direction}, ${id} ${direction}`;
};

const sorted = (order: Order, id?: SQL): SQL => sql`order by ${sortedBy(order, id)}`;

/**
 * The condition for rows after the cursor. The indexes by edit and by title are partial, and are
 * used only if `HAS_KEYS` is part of it.
 */
const pastCursor = (order: Order, id: SQL = sql`id`, isReversed = false): SQL => {
  const { column, type } = SORTINGS[order];
  const isPast = sql`(${column}, ${id}) ${sql.raw(isDescending(order, isReversed) ? "<" : ">")}
    (${hiddenParam("sortKey", type)}, ${hiddenParam("id", "uuid")})`;
  return isByTime(order) ? isPast : sql`${isPast} and ${HAS_KEYS}`;
};

const columns = sql`id, message, tags, search_key, title_key, created_at, updated_at`;

/** Walks the library in order, and keeps the matches until the page is full. */
export const inOrder = (order: Order, filter: SQL): SQL => sql`
  select ${columns} from contents
  where user_id = ${owner} and ${pastCursor(order)} and ${filter}
  ${sorted(order)} limit ${limit}`;

/** Like `inOrder`, but looks at only `maxRows` contents, so the page may be incomplete. */
export const inOrderWithin = (order: Order, filter: SQL, maxRows: number): SQL => sql`
  select ${columns} from (
    select * from contents where user_id = ${owner} and ${pastCursor(order)}
    ${sorted(order)} limit (select ${maxRows}::int)
  ) near
  where ${filter} ${sorted(order)} limit ${limit}`;

/** Finds all the matches first, by whichever index suits the condition, and then sorts them. */
export const gatherAndSort = (order: Order, selection: SQL): SQL => sql`
  select ${columns} from (select ${columns} from contents where ${selection} offset 0) matches
  where ${pastCursor(order)} ${sorted(order)} limit ${limit}`;

/** The plain statement for a listing with an offset or in reverse, which no shortcut helps with. */
export const fromOffset = (listing: OffsetListing, selection: SQL): SQL => {
  const { order, after, offset = 0, isReversed } = listing;
  // A first page is not compared with the order's `start`, which would be wrong in reverse.
  const fromStart = isByTime(order) ? sql`true` : HAS_KEYS;
  return sql`
    select ${columns} from contents
    where ${selection} and ${after ? pastCursor(order, sql`id`, isReversed) : fromStart}
    order by ${sortedBy(order, sql`id`, isReversed)} limit ${limit} offset ${offset}::bigint`;
};

/**
 * Looks up the content for each of `rows`, and keeps the matches until the page is full. The rows
 * must have `user_id`, `content_id` and `created_at`.
 */
const lookUpContents = (order: Order, rows: SQL, filter: SQL): SQL => sql`
  select ${columns}
  from (select user_id, content_id, created_at from ${rows}) entry, lateral (
    select id, message, tags, tag_keys, search_key, loose_key, title_key, link_key, site_key, updated_at
    from contents
    where user_id = entry.user_id and created_at = entry.created_at and id = entry.content_id
    offset 0
  ) content
  where ${filter}
  ${sorted(order, sql`content_id`)} limit ${limit}`;

/**
 * Reads a page through `postings` or `duplicates`. Both are sorted by time, so only an order by
 * time can stop early. `prefilter` is a condition on the table's rows, and `filter` on the
 * contents.
 */
const throughTable = (order: Order, table: SQL, prefilter: SQL, filter: SQL): SQL => {
  const rows = sql`${table} where user_id = ${owner} and ${prefilter}`;
  return isByTime(order)
    ? lookUpContents(order, sql`${rows} and ${pastCursor(order, sql`content_id`)}`, filter)
    : lookUpContents(order, rows, sql`${pastCursor(order)} and ${filter}`);
};

/** Reads a page through one tag's postings. `prefilter` skips postings without a lookup. */
const byTag = (order: Order, key: SQL, filter: SQL, prefilter: SQL): SQL =>
  throughTable(order, sql`postings`, sql`tag_key = ${key} and ${prefilter}`, filter);

/** Reads a page of the contents that share their link with another. */
export const amongDuplicates = (order: Order, filter: SQL): SQL =>
  throughTable(order, sql`duplicates`, sql`true`, filter);

/**
 * Sorts rows of `id` and `created_at`, which an index alone can give, and looks up only the first
 * page.
 */
const firstPageOf = (order: Order, rows: SQL): SQL => {
  const best = sql`(
    select ${owner} as user_id, id as content_id, created_at from ${rows} ${sorted(order)} limit ${limit}) best`;
  return lookUpContents(order, best, sql`true`);
};

/** Reads a page for each host in the parameter `hosts`, and merges those pages into one. */
export const byEachHost = (order: Order, filter: SQL): SQL =>
  firstPageOf(
    order,
    sql`unnest(${hiddenParam("hosts", "text[]")}) host, lateral (
      select id, created_at from contents
      where user_id = ${owner} and site_key = host and ${pastCursor(order)} and ${filter}
      ${sorted(order)} limit ${limit}) page`,
  );

/**
 * Sorts all the contents of a site, for one with too many hosts. `filter` must include the site.
 */
export const byWholeSite = (order: Order, filter: SQL): SQL =>
  firstPageOf(
    order,
    sql`(select id, created_at from contents where user_id = ${owner} and ${filter} offset 0) site
      where ${pastCursor(order)}`,
  );

// A posting's signature has one of 64 bits set for each tag of its content. If it lacks a bit of
// the wanted tags, the content can't have them all, and needn't be looked up.
const wantedBits = sql`(select signature_of(${wantedKeys}))`;
const mayHaveAllKeys = sql`signature & ${wantedBits} = ${wantedBits}`;

/** Reads a page for each tag that the subquery `keys` selects, and merges those pages into one. */
export const byEachTag = ({ order, query }: Listing, keys: SQL): SQL => {
  const bounds = conditionsOf(query).filter(({ kind }) => kind === "after" || kind === "before");
  const prefilter = joinedBy("and", [mayHaveAllKeys, ...bounds.map(filterOf)]);
  const page = byTag(order, sql`lead.key`, filterOf(query), prefilter);
  return sql`
    select distinct on (created_at, id) page.*
    from (${keys}) lead, lateral (${page}) page ${sorted(order)} limit ${limit}`;
};

/**
 * A separate page for each tag in the parameter `keys`, up to `maxBytes` for all together. The
 * column `place` is the position of a row's tag in `keys`, from 1.
 */
export const forEachTag = ({ order, query }: Listing): SQL => {
  const byPlace = sql`order by place, ${sortedBy(order)}`;
  return sql`
    select place::int, ${ROW} from (
      select place, page.*, sum(bytes_of(message, tags))
        over (${byPlace} rows between unbounded preceding and 1 preceding) as before
      from unnest(${wantedKeys}) with ordinality lead (key, place),
        lateral (${byTag(order, sql`lead.key`, filterOf(query), sql`true`)}) page
    ) sized where coalesce(before, 0) < ${hiddenParam("maxBytes", "bigint")} ${byPlace}`;
};

// A tag that nobody has used counts as the rarest, and ends the search at once.
const rarestKey = sql`(
  select wanted from unnest(${wantedKeys}) wanted
  order by (select count from tags where user_id = ${owner} and key = wanted) nulls first limit 1)`;

/** Reads a page of the contents that have one tag, which is the only element of `keys`. */
export const byOneTag = (order: Order): SQL =>
  byTag(order, sql`(${wantedKeys})[1]`, sql`true`, sql`true`);

/** Reads a page of the contents that have every tag in `keys`, starting from the rarest. */
export const byAllTags = (order: Order): SQL =>
  byTag(order, rarestKey, sql`tag_keys @> ${wantedKeys}`, mayHaveAllKeys);

/**
 * Ends a page once it has `maxBytes` of text. PostgreSQL knows a message's size without reading it.
 */
export const withinBytes = (page: SQL): SQL => sql`
  select ${ROW} from (
    select *, sum(bytes_of(message, tags)) over (rows between unbounded preceding and 1 preceding) as before
    from (${page}) page
  ) sized where coalesce(before, 0) < ${hiddenParam("maxBytes", "bigint")}`;

/**
 * A faster `withinBytes` for pages of short contents. It saves the running sum, which takes a
 * quarter of a page's time. A content larger than `maxBytes / limit` comes with a null message, and
 * the caller must then use `withinBytes`. The search key holds the tags too, so its length stands
 * in for theirs.
 */
export const ifAllShort = (page: SQL): SQL => {
  const isShort = sql`greatest(octet_length(message), octet_length(search_key))
    < ${hiddenParam("maxBytes", "bigint")} / ${limit}`;
  return sql`
    select id, created_at, updated_at, case when ${isShort} then message end as message,
      case when ${isShort} then to_json(tags) end as tags
    from (${page}) page`;
};
