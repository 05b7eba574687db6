import { boolean, primaryKey, text } from "drizzle-orm/pg-core";
import { defineTable, stampColumns, type Table } from "#kit/postgres";
import type { Order } from "../../../domain/contents/order.ts";
import type { Search } from "../../../domain/searches/search.ts";
import { owner } from "../accounts/tables.ts";

export const searches: Table<Search> = defineTable(
  "searches",
  {
    userId: owner(),
    ...stampColumns<"Search">(),
    name: text("name").notNull(),
    q: text("q").notNull(),
    order: text("order").$type<Order>().notNull().default("newest"),
    loose: boolean("loose").notNull().default(false),
  },
  (table) => [primaryKey({ name: "searches_pkey", columns: [table.userId, table.id] })],
);
