// Compiles a query into an SQL condition on a row of `contents` or `trash`. It must agree with the
// domain's `matches`.
import { type SQL, sql } from "drizzle-orm";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { Query } from "../../../domain/contents/query/query.ts";
import { digestOfLink, HAS_LINK } from "./tables.ts";

/** Makes text match only itself in a LIKE pattern. */
export const escapeLike = (text: string): string => text.replace(/[\\%_]/g, "\\$&");

export const joinedBy = (operator: "and" | "or", conditions: SQL[]): SQL =>
  conditions.length === 0
    ? sql.raw(String(operator === "and"))
    : sql`(${sql.join(conditions, sql.raw(` ${operator} `))})`;

/** The columns that a condition from `filterOf` may read. */
export const FILTER_COLUMNS: SQL = sql`user_id, id, created_at, updated_at, tag_keys, search_key, loose_key, link_key, site_key`;

/**
 * The upper bound for the keys of a site and its subdomains. A site's key ends in a dot, and the
 * slash is the next character.
 */
export const endOfSite = (key: string): string => `${key.slice(0, -1)}/`;

/** A LIKE pattern for any text that contains this one. */
export const likeContaining = (text: string): string => `%${escapeLike(text)}%`;

/** The expression that the trigram index covers: the search key, followed by the loose key. */
const INDEXED_TEXT = sql`loose_text(search_key, loose_key)`;

/**
 * A space in a loose search also matches a line break, which the indexed text still has. So the
 * index is asked for any character in that place, and a second condition checks its candidates.
 */
const inLooseText = (text: string): SQL => {
  const isCandidate = sql`${INDEXED_TEXT} like ${likeContaining(text).replaceAll(" ", "_")}`;
  if (!text.includes(" ")) return isCandidate;
  return sql`(${isCandidate} and replace(${INDEXED_TEXT}, ${"\n"}, ' ') like ${likeContaining(text)})`;
};

// The columns of `duplicates` are renamed, so that `user_id`, `created_at` and `id` mean those of
// the outer row. `offset 0` makes PostgreSQL look up each row, and not turn this into a join.
const IS_DUPLICATE = sql`exists (
  select from duplicates marked (owner, created, content)
  where owner = user_id and created = created_at and content = id offset 0)`;

/** The query as a condition on a row of `contents`. Users' text goes only into parameters. */
export const filterOf = (query: Query): SQL => {
  switch (query.kind) {
    case "tag":
      return sql`${query.key} = any(tag_keys)`;
    case "tagPrefix":
      return sql`exists (select from unnest(tag_keys) k where starts_with(k, ${query.key}))`;
    case "text":
      // The first condition is the exact one, and the second lets the index be used.
      return sql`(search_key like ${likeContaining(query.key)} and ${INDEXED_TEXT} like ${likeContaining(query.key)})`;
    case "looseText":
      return inLooseText(query.key);
    case "link":
      return HAS_LINK;
    case "duplicate":
      return IS_DUPLICATE;
    case "sameLink":
      return sql`(${HAS_LINK} and link_key = ${digestOfLink(query.key)})`;
    case "site":
      return sql`(site_key is not null and site_key >= ${query.key} and site_key < ${endOfSite(query.key)})`;
    case "untagged":
      return sql`tag_keys = '{}'`;
    case "noTagsBut":
      return sql`tag_keys <@ ${sql.param([...query.keys])}::text[]`;
    case "after":
      return sql`created_at >= ${query.instant}`;
    case "before":
      return sql`created_at < ${query.instant}`;
    case "editedAfter":
      return sql`updated_at >= ${query.instant}`;
    case "ids":
      return sql`id = any(${sql.param([...query.ids])}::uuid[])`;
    case "not":
      return sql`not (${filterOf(query.operand)})`;
    case "and":
    case "or":
      return joinedBy(query.kind, query.operands.map(filterOf));
  }
};

/** The condition for a query's matches within one library. */
export const ownMatches = (owner: OwnerId, query: Query): SQL =>
  sql`user_id = ${owner} and ${filterOf(query)}`;
