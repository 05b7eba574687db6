import { type SQL, sql } from "drizzle-orm";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { Query } from "../../../domain/contents/query/query.ts";
import { digestOfLink, HAS_LINK } from "./tables.ts";

/** Makes text match only itself in a LIKE pattern. */
export const literally = (text: string): string => text.replace(/[\\%_]/g, "\\$&");

export const joinedBy = (operator: "and" | "or", conditions: SQL[]): SQL =>
  conditions.length === 0
    ? sql.raw(String(operator === "and"))
    : sql`(${sql.join(conditions, sql.raw(` ${operator} `))})`;

/** What `filterOf` reads of a row. */
export const FILTERED: SQL = sql`user_id, id, created_at, updated_at, tag_keys, search_key, loose_key, link_key, site_key`;

/** The first text after all that start with a site's key, which ends in a dot. */
export const endOfSite = (key: string): string => `${key.slice(0, -1)}/`;

/** A LIKE pattern for whatever holds this text. */
export const anywhere = (text: string): string => `%${literally(text)}%`;

/** The text index is on this expression, which holds the search key too. */
const INDEXED = sql`loose_text(search_key, loose_key)`;

/** A space may be a line break in the indexed text, so the index is asked for any character there. */
const inLooseText = (text: string): SQL => {
  const isCandidate = sql`${INDEXED} like ${anywhere(text).replaceAll(" ", "_")}`;
  if (!text.includes(" ")) return isCandidate;
  return sql`(${isCandidate} and replace(${INDEXED}, ${"\n"}, ' ') like ${anywhere(text)})`;
};

// The new names let the outer row's columns through, and `offset 0` keeps it a lookup for each row.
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
      return sql`(search_key like ${anywhere(query.key)} and ${INDEXED} like ${anywhere(query.key)})`;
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

/** The same within one library. */
export const ownMatches = (owner: OwnerId, query: Query): SQL =>
  sql`user_id = ${owner} and ${filterOf(query)}`;
