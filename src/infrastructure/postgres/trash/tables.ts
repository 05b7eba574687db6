import { sql } from "drizzle-orm";
import { index, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import type { Instant, Key } from "#kit/domain";
import { defineTable, id, instant, key, type Table } from "#kit/postgres";
import type { Message } from "../../../domain/contents/content.ts";
import type { Tags } from "../../../domain/contents/tag.ts";
import { owner } from "../accounts/tables.ts";
import type { ContentRow } from "../contents/tables.ts";

/** Triggers count its text toward the library's size. See schema.sql. */
export const trash: Table<ContentRow & { deletedAt: Instant }> = defineTable(
  "trash",
  {
    userId: owner(),
    id: id<"Content">("id").notNull(),
    createdAt: instant("created_at").notNull(),
    updatedAt: instant("updated_at").notNull(),
    deletedAt: instant("deleted_at").notNull(),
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
    primaryKey({ name: "trash_pkey", columns: [table.userId, table.id] }),
    index("trash_by_time").on(table.userId, table.deletedAt, table.id),
    index("trash_by_age").on(table.deletedAt),
    index("trash_without_keys").on(table.userId, table.id).where(sql`title_key is null`),
  ],
);
