import { boolean, index, primaryKey, text } from "drizzle-orm/pg-core";
import type { Digest } from "#kit/domain";
import { defineTable, id, instant, type Table } from "#kit/postgres";
import type { Share, ShareId } from "../../../domain/shares/share.ts";
import { owner, users } from "../accounts/tables.ts";

type ShareRow = Omit<Share, "suspended"> & { id: ShareId; suspended?: boolean };

export const shares: Table<ShareRow> = defineTable(
  "shares",
  {
    ownerId: owner(),
    id: id<"Share">("id").notNull(),
    makerId: id<"User">("maker_id").references(() => users.id, { onDelete: "set null" }),
    title: text("title").notNull(),
    q: text("q").notNull(),
    digest: text("digest").$type<Digest>().notNull().unique(),
    createdAt: instant("created_at").notNull(),
    expiresAt: instant("expires_at"),
    suspended: boolean("suspended").notNull().default(false),
    loose: boolean("loose").notNull().default(false),
    feedUpdatedAt: instant("feed_updated_at"),
  },
  (table) => [
    primaryKey({ name: "shares_pkey", columns: [table.ownerId, table.id] }),
    index("shares_by_maker").on(table.makerId),
  ],
);
