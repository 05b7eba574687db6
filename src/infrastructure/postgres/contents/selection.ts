// Selects all of a query's matches, for work that needs every one, such as a count or a bulk
// change.
import { type SQL, sql } from "drizzle-orm";
import type { Pool } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import { conditionsOf, type Query } from "../../../domain/contents/query/query.ts";
import { ownMatches } from "./filter.ts";
import { leadingTags } from "./leading-tags.ts";

/** For tags on more contents than this, a scan is faster than looking up each posting. */
const MANY_CONTENTS = 20_000;

/**
 * A condition on `contents` for a library's matches. Where it helps, the condition also limits the
 * ids to those in `postings` or `duplicates`, which makes PostgreSQL start from that table.
 */
export const selectionOf = async (db: Pool, owner: OwnerId, query: Query): Promise<SQL> => {
  const keys = await leadingTags(db, owner, query, MANY_CONTENTS);
  const condition = ownMatches(owner, query);
  const among = (rows: SQL) =>
    sql`${condition} and id = any(array(select content_id from ${rows}))`;
  if (keys) return among(sql`postings where user_id = ${owner} and tag_key = any(array(${keys}))`);
  const asksForDuplicates = conditionsOf(query).some(({ kind }) => kind === "duplicate");
  return asksForDuplicates ? among(sql`duplicates where user_id = ${owner}`) : condition;
};
