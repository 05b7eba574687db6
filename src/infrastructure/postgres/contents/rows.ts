// The columns of `contents` as pieces of SQL, and the small statements that several writes share.
import { type SQL, sql } from "drizzle-orm";
import { instantOf, type Queries } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { ContentId, Draft, StoredContent } from "../../../domain/contents/content.ts";
import type { Cap } from "./cap.ts";

const { placeholder } = sql;

export type Row = Draft & { id: ContentId; created_at: string; updated_at: string };

/** Selects a `Row`. The tags come as JSON, which parses several times faster than an SQL array. */
export const ROW: SQL = sql`id, message, to_json(tags) as tags, created_at, updated_at`;

export const contentOf = ({ id, message, tags, created_at, updated_at }: Row): StoredContent => {
  const createdAt = instantOf(created_at);
  const updatedAt = updated_at === created_at ? createdAt : instantOf(updated_at);
  return { id, value: { message, tags, createdAt, updatedAt } };
};

/** The columns that a write sets, apart from the owner and the id. */
export const COLUMNS: SQL = sql`created_at, updated_at, message, tags, tag_keys, search_key,
  loose_key, title_key, link_key, site_key`;
/** Placeholders for `COLUMNS`, named as the fields of `toRow` are. */
export const VALUES: SQL = sql`${placeholder("createdAt")}::timestamptz, ${placeholder("updatedAt")}::timestamptz,
  ${placeholder("message")}, ${placeholder("tags")}::text[], ${placeholder("tagKeys")}::text[],
  ${placeholder("searchKey")}, ${placeholder("looseKey")}, ${placeholder("titleKey")},
  ${placeholder("linkKey")}::uuid, ${placeholder("siteKey")}`;

/** Inserts one content, whose values come from `toRow`. */
export const insertion = (cap: Cap): SQL => sql`
  insert into contents (user_id, id, ${COLUMNS})
  select ${placeholder("userId")}::uuid, ${placeholder("id")}::uuid, ${VALUES} where ${cap.imposed}`;

/** The condition for these contents of one library. It fits `trash` too. */
export const among = (owner: OwnerId, ids: readonly ContentId[]): SQL =>
  sql`user_id = ${owner} and id = any(${sql.param(ids)}::uuid[])`;

/** Runs a statement that returns an `id` column, and gives those ids. */
export const idsFrom = async (tx: Queries, statement: SQL): Promise<ContentId[]> =>
  (await tx.execute<{ id: ContentId }>(statement)).map(({ id }) => id);

type Rows = { table: SQL; owner: OwnerId; ids: ContentId[] };

/**
 * Copies locked rows of `contents` or `trash` into a library. A row whose id is taken gets a new
 * one.
 */
export const copyInto = async (tx: Queries, library: OwnerId, rows: Rows): Promise<void> => {
  const copy = (id: SQL, some: ContentId[]) =>
    idsFrom(
      tx,
      sql`
      insert into contents (user_id, id, ${COLUMNS})
      select ${library}, ${id}, ${COLUMNS} from ${rows.table} source
      where ${among(rows.owner, some)} order by source.id
      on conflict do nothing returning id`,
    );
  const copied = new Set(await copy(sql`id`, rows.ids));
  const taken = rows.ids.filter((id) => !copied.has(id));
  if (taken.length > 0) await copy(sql`gen_random_uuid()`, taken);
};
