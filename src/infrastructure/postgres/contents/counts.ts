import { type SQL, sql } from "drizzle-orm";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { TagCount, TagListing } from "../../../domain/contents/content-repository.ts";
import { conditionsOf, type Query } from "../../../domain/contents/query/query.ts";
import { type Pool, prepare } from "../pool.ts";
import { literally } from "./filter.ts";
import { selectionOf } from "./leading-tags.ts";

type Count = { count: number };

const { placeholder } = sql;

/** Counts a query's matches. Those of the whole library, and of one tag, are stored. */
export const contentCounter = (
  db: Pool,
): ((user: UserId, query: Query, signal?: AbortSignal) => Promise<number>) => {
  const own = sql`user_id = ${placeholder("user")}`;
  const ofLibrary = prepare<Count>(db, sql`select total as count from libraries where ${own}`);
  const ofTag = prepare<Count>(
    db,
    sql`select count from tags where ${own} and key = ${placeholder("key")}`,
  );

  const rowsFor = async (user: UserId, query: Query, signal?: AbortSignal) => {
    if (conditionsOf(query).length === 0) return ofLibrary({ user });
    if (query.kind === "tag") return ofTag({ user, key: query.key });
    const matches = sql`select count(*)::int from contents where ${await selectionOf(db, user, query)}`;
    return prepare<Count>(db, matches, { reused: false })({}, signal);
  };
  return async (user, query, signal) => (await rowsFor(user, query, signal))[0]?.count ?? 0;
};

const countedTags = async (db: Pool, user: UserId, query: Query): Promise<SQL> =>
  conditionsOf(query).length === 0
    ? sql`select key, name, count from tags where user_id = ${user}`
    : sql`
      select key, (select name from tags where user_id = ${user} and key = used.key), count
      from (
        select key collate "C", count(*)::int
        from (select unnest(tag_keys) as key from contents
          where ${await selectionOf(db, user, query)}) uses
        group by 1
      ) used`;

const pastCursor = ({ order, after }: TagListing): SQL => {
  if (!after) return sql`true`;
  if (order === "name") return sql`key > ${after.key}`;
  return sql`count <= ${after.count} and (count < ${after.count} or key > ${after.key})`;
};

export const listTags = async (
  db: Pool,
  user: UserId,
  listing: TagListing,
  signal?: AbortSignal,
): Promise<TagCount[]> => {
  const { query, prefix, contains = "", order, limit } = listing;
  const page = sql`
    select * from (${await countedTags(db, user, query)}) counted
    where key like ${`${literally(prefix)}%`} and key like ${`%${literally(contains)}%`}
      and ${pastCursor(listing)}
    order by ${order === "count" ? sql`count desc, key` : sql`key`} limit ${limit}`;
  return [...(await prepare<TagCount>(db, page, { reused: false })({}, signal))];
};
