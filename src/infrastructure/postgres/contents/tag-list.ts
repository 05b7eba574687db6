// Lists a library's tags with their counts. Without a filter, the counts are stored. With a filter
// of tags that has many matches, they come from the bitmaps. Otherwise the matches are read, and
// their tags counted.
import { type SQL, sql } from "drizzle-orm";
import type { Key } from "#kit/domain";
import { type Pool, prepare } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import {
  isWantedBy,
  type TagCount,
  type TagListing,
} from "../../../domain/contents/content-repository.ts";
import { loosened } from "../../../domain/contents/query/loose.ts";
import { conditionsOf, everything } from "../../../domain/contents/query/query.ts";
import { bitsByBlock, countAmong, matchingBits, selectionOfBits } from "./bitmaps.ts";
import type { Counter } from "./counts.ts";
import { escapeLike, likeContaining } from "./filter.ts";
import { selectionOf } from "./selection.ts";

/**
 * If at most this fraction of a library matches, reading the matches is faster than the bitmaps.
 */
const FEW_MATCHES = 0.03;

/**
 * The keys that `loosened` may change: those with more than ASCII, a percent sign or two spaces.
 */
const MAY_LOOSEN = sql`key ~ '[^ -~]|%|  '`;

/**
 * SQL can't loosen a key. So the keys that `MAY_LOOSEN` are tested in JavaScript first, and
 * `alsoWanted` has those that fit.
 */
type Listing = TagListing & { alsoWanted: Key[] };

const hasWantedName = (listing: Listing): SQL => {
  const { prefix, loose, alsoWanted } = listing;
  const contains = listing.contains ?? "";
  const like = (start: string, part: string) =>
    sql`(key like ${`${escapeLike(start)}%`} and key like ${likeContaining(part)})`;
  if (!loose) return like(prefix, contains);
  return sql`(${like(prefix, contains)} or key = any(${sql.param(alsoWanted)}::text[])
    or ${like(loosened(prefix), loosened(contains))} and not ${MAY_LOOSEN})`;
};

const pastCursor = ({ order, after }: TagListing): SQL => {
  if (!after) return sql`true`;
  if (order === "name") return sql`key > ${after.key}`;
  return sql`count <= ${after.count} and (count < ${after.count} or key > ${after.key})`;
};

/** Filters, sorts and limits rows of `key`, `name` and `count` as the listing asks. */
const pageOf = (counted: SQL, listing: Listing): SQL => sql`
  select key, name, count from (${counted}) counted
  where count > 0 and ${hasWantedName(listing)} and ${pastCursor(listing)}
  order by ${listing.order === "count" ? sql`count desc, key` : sql`key`} limit ${listing.limit}`;

const storedCounts = (owner: OwnerId): SQL =>
  sql`select key, name, count from tags where user_id = ${owner}`;

/** Counts the tags of the contents that meet a condition, by reading them. */
const countsIn = (owner: OwnerId, selection: SQL): SQL => sql`
  select key, (select name from tags where user_id = ${owner} and key = used.key), count
  from (
    select key collate "C", count(*)::int
    from (select unnest(tag_keys) as key from contents where ${selection}) uses group by 1
  ) used`;

/**
 * Counts each tag by intersecting its bitmap with that of the matches. It counts as few tags as it
 * can.
 */
const pageByBitmaps = (owner: OwnerId, matches: SQL, listing: Listing): SQL => {
  const { order, limit } = listing;
  const withMatches = sql`with matches as (${bitsByBlock(owner, matches)})`;
  const candidates = sql`${storedCounts(owner)} and ${hasWantedName(listing)}`;
  const counted = (tags: SQL) => sql`
    select key, name, among.count from (${tags}) tag,
      lateral (${countAmong(owner, sql`table matches`, sql`tag.key`)}) among`;
  // By name, the tags are counted in order until the page is full.
  if (order === "name") {
    const inOrder = sql`${candidates} and ${pastCursor(listing)} order by key offset 0`;
    return sql`${withMatches} ${pageOf(counted(inOrder), listing)}`;
  }
  // By count, the most used tags are counted first, two pages of them. A tag's count among the
  // matches can't exceed its stored total. So of the other tags, only those whose total reaches the
  // last count on that first page have to be counted.
  const commonestFirst = sql`order by count desc, key`;
  const lastCount = sql`
    select count from (${pageOf(sql`table commonest`, listing)}) page offset ${limit - 1}`;
  const others = sql`${candidates} and count >= coalesce((${lastCount}), 1)
    ${commonestFirst} offset ${2 * limit}`;
  return sql`${withMatches},
    commonest as (${counted(sql`${candidates} ${commonestFirst} limit ${2 * limit}`)})
    ${pageOf(sql`table commonest union all ${counted(others)}`, listing)}`;
};

export const tagLister = (
  db: Pool,
  count: Counter,
): ((owner: OwnerId, listing: TagListing, signal?: AbortSignal) => Promise<TagCount[]>) => {
  const statementFor = async (owner: OwnerId, listing: Listing, signal?: AbortSignal) => {
    const { query } = listing;
    if (conditionsOf(query).length === 0) return pageOf(storedCounts(owner), listing);
    const bits = matchingBits(owner, query);
    if (!bits) return pageOf(countsIn(owner, await selectionOf(db, owner, query)), listing);
    const [found, all] = [await count(owner, query, signal), await count(owner, everything)];
    return found <= all * FEW_MATCHES
      ? pageOf(countsIn(owner, selectionOfBits(owner, bits)), listing)
      : pageByBitmaps(owner, bits, listing);
  };

  const unusualKeys = prepare<{ key: Key }>(
    db,
    sql`select key from tags where user_id = ${sql.placeholder("owner")} and ${MAY_LOOSEN}`,
  );

  return async (owner, listing, signal) => {
    const isNarrowed = listing.loose && (listing.prefix || listing.contains);
    const unusual = isNarrowed ? await unusualKeys({ owner }, signal) : [];
    const alsoWanted = unusual.map(({ key }) => key).filter(isWantedBy(listing));
    const statement = await statementFor(owner, { ...listing, alsoWanted }, signal);
    return [...(await prepare<TagCount>(db, statement, { reused: false })({}, signal))];
  };
};
