import { type SQL, sql } from "drizzle-orm";
import { instantOf } from "#kit/postgres";
import type { ContentId, Draft, StoredContent } from "../../../domain/contents/content.ts";

export type Row = Draft & { id: ContentId; created_at: string; updated_at: string };

/** The columns of a `Row`. JSON is parsed several times faster than an array. */
export const ROW: SQL = sql`id, message, to_json(tags) as tags, created_at, updated_at`;

export const contentOf = ({ id, message, tags, created_at, updated_at }: Row): StoredContent => {
  const createdAt = instantOf(created_at);
  const updatedAt = updated_at === created_at ? createdAt : instantOf(updated_at);
  return { id, value: { message, tags, createdAt, updatedAt } };
};
