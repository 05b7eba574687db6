import { integer, primaryKey, text } from "drizzle-orm/pg-core";
import type { Digest } from "#kit/domain";
import { defineTable, instant, type Table } from "#kit/postgres";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { Purpose, StoredCode } from "../../../domain/mail/code.ts";
import { user } from "../accounts/tables.ts";

export const mailAddresses: Table<{ userId: UserId; email: string }> = defineTable(
  "mail_addresses",
  {
    userId: user().primaryKey(),
    email: text("email").notNull(),
  },
);

/** A trigger deletes a user's rows when their password changes or they are disabled. */
export const mailCodes: Table<StoredCode> = defineTable(
  "mail_codes",
  {
    userId: user(),
    purpose: text("purpose").$type<Purpose>().notNull(),
    digest: text("digest").$type<Digest>().notNull().unique(),
    email: text("email").notNull(),
    wrongTries: integer("wrong_tries").notNull(),
    expiresAt: instant("expires_at").notNull(),
  },
  (table) => [primaryKey({ name: "mail_codes_pkey", columns: [table.userId, table.purpose] })],
);
