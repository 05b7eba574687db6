import { type SQL, sql } from "drizzle-orm";
import { instantOf } from "#kit/postgres";
import type { ContentId, Draft, StoredContent } from "../../../domain/contents/content.ts";
import type { Cap } from "./cap.ts";

const { placeholder } = sql;

export type Row = Draft & { id: ContentId; created_at: string; updated_at: string };

/** The columns of a `Row`. JSON is parsed several times faster than an array. */
export const ROW: SQL = sql`id, message, to_json(tags) as tags, created_at, updated_at`;

export const contentOf = ({ id, message, tags, created_at, updated_at }: Row): StoredContent => {
  const createdAt = instantOf(created_at);
  const updatedAt = updated_at === created_at ? createdAt : instantOf(updated_at);
  return { id, value: { message, tags, createdAt, updatedAt } };
};

/** The columns that a write sets, and their values under the names that `toRow` gives them. */
export const COLUMNS: SQL = sql`created_at, updated_at, message, tags, tag_keys, search_key,
  loose_key, title_key, link_key, site_key`;
export const VALUES: SQL = sql`${placeholder("createdAt")}::timestamptz, ${placeholder("updatedAt")}::timestamptz,
  ${placeholder("message")}, ${placeholder("tags")}::text[], ${placeholder("tagKeys")}::text[],
  ${placeholder("searchKey")}, ${placeholder("looseKey")}, ${placeholder("titleKey")},
  ${placeholder("linkKey")}::uuid, ${placeholder("siteKey")}`;

export const insertion = (cap: Cap): SQL => sql`
  insert into contents (user_id, id, ${COLUMNS})
  select ${placeholder("userId")}::uuid, ${placeholder("id")}::uuid, ${VALUES} where ${cap.imposed}`;
