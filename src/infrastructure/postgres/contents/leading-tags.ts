import { type SQL, sql } from "drizzle-orm";
import type { Pool } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import { conditionsOf, type Query } from "../../../domain/contents/query/query.ts";
import { joinedBy, literally, ownMatches } from "./filter.ts";

// PostgreSQL's statistics know nothing of one owner's tags, but the `tags` table has exact counts.
// So the choice of where to start a search is made here.

/** Up to this many contents, reading them all is cheap. */
const FEW_CONTENTS = 2000;
/** Past this many, a scan is faster than looking each one up. */
const MANY_CONTENTS = 20_000;
/** A page reads some contents of each leading tag. With more tags, matches are dense anyway. */
const FEW_TAGS = 200;
/** More conditions than this are unlikely to reveal a rarer tag. */
const MAX_CANDIDATES = 100;

/** A condition on `tags` such that every match has one of those tags, if there is one. */
const coverOf = (query: Query): SQL | undefined => {
  switch (query.kind) {
    case "tag":
      return sql`key = ${query.key}`;
    case "tagPrefix":
      return sql`key like ${`${literally(query.key)}%`}`;
    case "and":
      return query.operands.map(coverOf).find(Boolean);
    case "or": {
      const covers = query.operands.map(coverOf);
      return covers.every((cover) => cover !== undefined) ? joinedBy("or", covers) : undefined;
    }
    default:
      return undefined;
  }
};

/** Whether every match holds some text that the index can find, which takes three characters. */
export const needsIndexedText = (query: Query): boolean => {
  if (query.kind === "and") return query.operands.some(needsIndexedText);
  if (query.kind === "or") return query.operands.every(needsIndexedText);
  return (
    (query.kind === "text" || query.kind === "looseText") && /[\p{L}\p{N}]{3}/u.test(query.key)
  );
};

/** A subquery for the keys whose postings are the shortest way to the matches, if any are. */
export const leadingTags = async (
  db: Pool,
  owner: OwnerId,
  query: Query,
  most: number = Number.POSITIVE_INFINITY,
): Promise<SQL | undefined> => {
  const conditions = conditionsOf(query);
  const candidates = conditions
    .flatMap((condition) => coverOf(condition) ?? [])
    .slice(0, MAX_CANDIDATES)
    .map((cover) => sql`from tags where user_id = ${owner} and ${cover}`);
  if (candidates.length === 0 || conditions.some(({ kind }) => kind === "ids")) return undefined;

  const sizes = candidates.map(
    (from, n) => sql`select ${n}::int as n, count(*)::int as tags,
      coalesce(sum(count), 0)::float as contents ${from}`,
  );
  const [smallest] = await db.execute<{ n: number; tags: number; contents: number }>(
    sql`${sql.join(sizes, sql` union all `)} order by contents limit 1`,
  );
  if (!smallest) return undefined;
  const isWorthIt =
    smallest.contents <= FEW_CONTENTS ||
    (smallest.tags <= FEW_TAGS && smallest.contents <= most && !needsIndexedText(query));
  return isWorthIt ? sql`select key ${candidates[smallest.n]}` : undefined;
};

/** A condition on `contents` for all of a user's matches, for work that needs every one. */
export const selectionOf = async (db: Pool, owner: OwnerId, query: Query): Promise<SQL> => {
  const keys = await leadingTags(db, owner, query, MANY_CONTENTS);
  const condition = ownMatches(owner, query);
  const among = (rows: SQL) =>
    sql`${condition} and id = any(array(select content_id from ${rows}))`;
  if (keys) return among(sql`postings where user_id = ${owner} and tag_key = any(array(${keys}))`);
  const asksForDuplicates = conditionsOf(query).some(({ kind }) => kind === "duplicate");
  return asksForDuplicates ? among(sql`duplicates where user_id = ${owner}`) : condition;
};
