import { type SQL, sql } from "drizzle-orm";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { TagCount, TagListing } from "../../../domain/contents/content-repository.ts";
import { conditionsOf, type Query } from "../../../domain/contents/query/query.ts";
import type { Pool } from "../pool.ts";
import { literally } from "./filter.ts";
import { selectionOf } from "./leading-tags.ts";
import { contents, tags } from "./tables.ts";

export const countContents = async (db: Pool, user: UserId, query: Query): Promise<number> => {
  if (query.kind !== "tag") return db.$count(contents, await selectionOf(db, user, query));
  const [tag] = await db
    .select({ count: tags.count })
    .from(tags)
    .where(sql`user_id = ${user} and key = ${query.key}`);
  return tag?.count ?? 0;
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
): Promise<TagCount[]> => {
  const { query, prefix, order, limit } = listing;
  const rows = await db.execute<TagCount>(sql`
    select * from (${await countedTags(db, user, query)}) counted
    where key like ${`${literally(prefix)}%`} and ${pastCursor(listing)}
    order by ${order === "count" ? sql`count desc, key` : sql`key`} limit ${limit}`);
  return [...rows];
};
