// The table `contents`, how a content becomes its row, and the tables that are derived from it.
import { hash } from "node:crypto";
import { type SQL, sql } from "drizzle-orm";
import { bigint, index, integer, primaryKey, text, uniqueIndex, uuid } from "drizzle-orm/pg-core";
import type { Instant, Key } from "#kit/domain";
import { column, defineTable, id, instant, key, type Table } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type {
  Content,
  ContentId,
  Message,
  StoredContent,
} from "../../../domain/contents/content.ts";
import { type SearchKeys, searchKeysOf } from "../../../domain/contents/query/search-key.ts";
import type { Tags } from "../../../domain/contents/tag.ts";
import { owner, ownerId } from "../accounts/tables.ts";

/**
 * The loose, title, link and site keys are null in an old release's row, until `fillSearchKeys` has
 * run.
 */
export type ContentRow = Content &
  Pick<SearchKeys, "tagKeys" | "searchKey" | "linkKey" | "siteKey"> & {
    userId: OwnerId;
    id: ContentId;
    looseKey: string | null;
    titleKey: Key | null;
  };

// The conditions of partial indexes. A query must repeat one for PostgreSQL to use its index.
export const HAS_KEYS: SQL = sql`title_key is not null`;
export const HAS_LINK: SQL = sql`link_key is not null`;

export const contents: Table<ContentRow> = defineTable(
  "contents",
  {
    userId: owner(),
    id: id<"Content">("id").notNull(),
    createdAt: instant("created_at").notNull(),
    updatedAt: instant("updated_at").notNull(),
    message: text("message").$type<Message>().notNull(),
    tags: text("tags").array().$type<Tags>().notNull(),
    tagKeys: text("tag_keys").array().$type<Key[]>().notNull(),
    searchKey: text("search_key").notNull(),
    looseKey: text("loose_key"),
    titleKey: key("title_key"),
    linkKey: uuid("link_key"),
    siteKey: key("site_key").$type<string>(),
  },
  (table) => [
    primaryKey({ name: "contents_pkey", columns: [table.userId, table.id] }),
    index("contents_by_time").on(table.userId, table.createdAt, table.id),
    index("contents_untagged")
      .on(table.userId, table.createdAt, table.id)
      .where(sql`tag_keys = '{}'`),
    index("contents_by_text").using(
      "gin",
      table.userId,
      sql`loose_text(search_key, loose_key) gin_trgm_ops`,
    ),
    index("contents_by_edit").on(table.userId, table.updatedAt, table.id).where(HAS_KEYS),
    index("contents_by_title").on(table.userId, table.titleKey, table.id).where(HAS_KEYS),
    index("contents_with_link").on(table.userId, table.createdAt, table.id).where(HAS_LINK),
    index("contents_by_link")
      .on(table.userId, table.linkKey, table.createdAt, table.id)
      .where(HAS_LINK),
    index("contents_by_site")
      .on(table.userId, table.siteKey, table.createdAt, table.id)
      .where(sql`site_key is not null`),
    index("contents_without_keys").on(table.userId, table.id).where(sql`title_key is null`),
  ],
);

/** A link's key can be of any length, so 16 bytes of its digest stand for it, typed as a UUID. */
export const digestOfLink = (linkKey: string | null): string | null =>
  linkKey && hash("sha256", linkKey).slice(0, 32);

export const toRow = (userId: OwnerId, { id, value }: StoredContent): ContentRow => {
  const keys = searchKeysOf(value.message, value.tags);
  return { userId, id, ...value, ...keys, linkKey: digestOfLink(keys.linkKey) };
};

/** Like `toRow`, but under the columns' SQL names, for statements that read rows from JSON. */
export const toRecord = (
  owner: OwnerId,
  content: StoredContent,
): Record<string, string | string[] | null> => {
  const row = toRow(owner, content);
  return {
    user_id: owner,
    id: row.id,
    created_at: row.createdAt,
    updated_at: row.updatedAt,
    message: row.message,
    tags: row.tags,
    tag_keys: row.tagKeys,
    search_key: row.searchKey,
    loose_key: row.looseKey,
    title_key: row.titleKey,
    link_key: row.linkKey,
    site_key: row.siteKey,
  };
};

// Triggers on `contents` keep the tables below in step with it. See schema.sql.

type PostingRow = {
  userId: OwnerId;
  tagKey: Key;
  createdAt: Instant;
  contentId: ContentId;
  signature: bigint;
};

/** Each tag's contents in page order, so that a page costs the same however many there are. */
export const postings: Table<PostingRow> = defineTable(
  "postings",
  {
    userId: ownerId("user_id").notNull(),
    createdAt: instant("created_at").notNull(),
    contentId: id<"Content">("content_id").notNull(),
    tagKey: key("tag_key").notNull(),
    signature: bigint("signature", { mode: "bigint" }).notNull(),
  },
  (table) => [
    // It also INCLUDEs the signature, which Drizzle can't express.
    primaryKey({
      name: "postings_pkey",
      columns: [table.userId, table.tagKey, table.createdAt, table.contentId],
    }),
  ],
);

type DuplicateRow = Pick<PostingRow, "userId" | "createdAt" | "contentId">;

/** The contents whose link another one of their library has too, in page order. */
export const duplicates: Table<DuplicateRow> = defineTable(
  "duplicates",
  {
    userId: ownerId("user_id").notNull(),
    createdAt: instant("created_at").notNull(),
    contentId: id<"Content">("content_id").notNull(),
  },
  (table) => [
    primaryKey({
      name: "duplicates_pkey",
      columns: [table.userId, table.createdAt, table.contentId],
    }),
  ],
);

type TagRow = { userId: OwnerId; key: Key; name: string; count: number };

/** Each tag's spelling, and how many contents of its library have it. */
export const tags: Table<TagRow> = defineTable(
  "tags",
  {
    userId: ownerId("user_id").notNull(),
    key: key("key").notNull(),
    name: text("name").notNull(),
    count: integer("count").notNull(),
  },
  (table) => [
    primaryKey({ name: "tags_pkey", columns: [table.userId, table.key] }),
    index("tags_by_count").on(table.userId, table.count.desc().nullsFirst(), table.key),
  ],
);

type LibraryRow = { userId: OwnerId; version: string; total: number; bytes: number };

/** The version, number of contents and size of each library that isn't empty. */
export const libraries: Table<LibraryRow> = defineTable("libraries", {
  userId: ownerId("user_id").primaryKey(),
  version: uuid("version").notNull(),
  total: integer("total").notNull(),
  bytes: bigint("bytes", { mode: "number" }).notNull(),
});

type NumberRow = { userId: OwnerId; contentId: ContentId; number: number };

/** Each content's number within its library, which it keeps while it is in the trash. */
export const contentNumbers: Table<NumberRow> = defineTable(
  "content_numbers",
  {
    userId: ownerId("user_id").notNull(),
    contentId: id<"Content">("content_id").notNull(),
    number: integer("number").notNull(),
  },
  (table) => [
    primaryKey({ name: "content_numbers_pkey", columns: [table.userId, table.contentId] }),
    uniqueIndex("content_numbers_once").on(table.userId, table.number).where(sql`number > 0`),
  ],
);

/**
 * The highest number that each library has given out. Unlike the row in `libraries`, this one stays
 * when the library is emptied, so no number is used twice.
 */
export const lastNumbers: Table<{ userId: OwnerId; number: number }> = defineTable("last_numbers", {
  userId: owner().primaryKey(),
  number: integer("number").notNull(),
});

type BitmapRow = { userId: OwnerId; tagKey: Key; block: number; bits: string };

/**
 * For each tag and block of 4,096 numbers, which of those contents have the tag. See bitmaps.ts.
 */
export const bitmaps: Table<BitmapRow> = defineTable(
  "bitmaps",
  {
    userId: ownerId("user_id").notNull(),
    tagKey: key("tag_key").notNull(),
    block: integer("block").notNull(),
    bits: column<string>("bit(4096)", "bits").notNull(),
  },
  (table) => [
    primaryKey({ name: "bitmaps_pkey", columns: [table.userId, table.tagKey, table.block] }),
  ],
);
