// Chooses the tags that a search starts from, its leading tags. If every match must have one of
// some tags, only the postings of those tags have to be read. The rarest such set is chosen here by
// the exact counts in the table `tags`, since PostgreSQL's statistics know nothing of one owner's
// tags.
import { type SQL, sql } from "drizzle-orm";
import type { Pool } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import { conditionsOf, type Query } from "../../../domain/contents/query/query.ts";
import { escapeLike, joinedBy } from "./filter.ts";

/** Up to this many contents, reading them all is cheap. */
const FEW_CONTENTS = 2000;
/**
 * A page reads some contents for each leading tag. With more tags than this, matches are common
 * enough to find them by walking the library in order.
 */
const FEW_TAGS = 200;
/** How many conditions of a query are compared. More are unlikely to reveal a rarer tag. */
const MAX_CANDIDATES = 100;

/**
 * A condition on the table `tags` for a set of tags of which every match has at least one. It is
 * undefined if the query requires no tag.
 */
const requiredTagsOf = (query: Query): SQL | undefined => {
  switch (query.kind) {
    case "tag":
      return sql`key = ${query.key}`;
    case "tagPrefix":
      return sql`key like ${`${escapeLike(query.key)}%`}`;
    case "and":
      return query.operands.map(requiredTagsOf).find(Boolean);
    case "or": {
      const required = query.operands.map(requiredTagsOf);
      return required.every((tags) => tags !== undefined) ? joinedBy("or", required) : undefined;
    }
    default:
      return undefined;
  }
};

/**
 * Whether every match must contain text that the trigram index can find: three letters or digits.
 */
export const needsIndexedText = (query: Query): boolean => {
  if (query.kind === "and") return query.operands.some(needsIndexedText);
  if (query.kind === "or") return query.operands.every(needsIndexedText);
  return (
    (query.kind === "text" || query.kind === "looseText") && /[\p{L}\p{N}]{3}/u.test(query.key)
  );
};

/**
 * A subquery for the keys of the leading tags, or undefined if starting from tags doesn't pay. It
 * always pays for rare tags. Commoner ones lead only if they are on at most `maxContents` contents,
 * and the text index can't serve the query.
 */
export const leadingTags = async (
  db: Pool,
  owner: OwnerId,
  query: Query,
  maxContents: number = Number.POSITIVE_INFINITY,
): Promise<SQL | undefined> => {
  const conditions = conditionsOf(query);
  const candidates = conditions
    .flatMap((condition) => requiredTagsOf(condition) ?? [])
    .slice(0, MAX_CANDIDATES)
    .map((tags) => sql`from tags where user_id = ${owner} and ${tags}`);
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
    (smallest.tags <= FEW_TAGS && smallest.contents <= maxContents && !needsIndexedText(query));
  return isWorthIt ? sql`select key ${candidates[smallest.n]}` : undefined;
};
