import { type SQL, sql } from "drizzle-orm";
import { type Pool, prepare } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { TagCount, TagListing } from "../../../domain/contents/content-repository.ts";
import { conditionsOf, type Query } from "../../../domain/contents/query/query.ts";
import { literally } from "./filter.ts";
import { selectionOf } from "./leading-tags.ts";

type Count = { count: number };

const { placeholder } = sql;

/** Counts a query's matches. Those of the whole library, and of one tag, are stored. */
export const contentCounter = (
  db: Pool,
): ((owner: OwnerId, query: Query, signal?: AbortSignal) => Promise<number>) => {
  const own = sql`user_id = ${placeholder("owner")}`;
  const ofLibrary = prepare<Count>(db, sql`select total as count from libraries where ${own}`);
  const ofTag = prepare<Count>(
    db,
    sql`select count from tags where ${own} and key = ${placeholder("key")}`,
  );

  const rowsFor = async (owner: OwnerId, query: Query, signal?: AbortSignal) => {
    if (conditionsOf(query).length === 0) return ofLibrary({ owner });
    if (query.kind === "tag") return ofTag({ owner, key: query.key });
    const matches = sql`select count(*)::int from contents where ${await selectionOf(db, owner, query)}`;
    return prepare<Count>(db, matches, { reused: false })({}, signal);
  };
  return async (owner, query, signal) => (await rowsFor(owner, query, signal))[0]?.count ?? 0;
};

const countedTags = async (db: Pool, owner: OwnerId, query: Query): Promise<SQL> =>
  conditionsOf(query).length === 0
    ? sql`select key, name, count from tags where user_id = ${owner}`
    : sql`
      select key, (select name from tags where user_id = ${owner} and key = used.key), count
      from (
        select key collate "C", count(*)::int
        from (select unnest(tag_keys) as key from contents
          where ${await selectionOf(db, owner, query)}) uses
        group by 1
      ) used`;

const pastCursor = ({ order, after }: TagListing): SQL => {
  if (!after) return sql`true`;
  if (order === "name") return sql`key > ${after.key}`;
  return sql`count <= ${after.count} and (count < ${after.count} or key > ${after.key})`;
};

export const listTags = async (
  db: Pool,
  owner: OwnerId,
  listing: TagListing,
  signal?: AbortSignal,
): Promise<TagCount[]> => {
  const { query, prefix, contains = "", order, limit } = listing;
  const page = sql`
    select * from (${await countedTags(db, owner, query)}) counted
    where key like ${`${literally(prefix)}%`} and key like ${`%${literally(contains)}%`}
      and ${pastCursor(listing)}
    order by ${order === "count" ? sql`count desc, key` : sql`key`} limit ${limit}`;
  return [...(await prepare<TagCount>(db, page, { reused: false })({}, signal))];
};
