import { index, primaryKey, text, uniqueIndex } from "drizzle-orm/pg-core";
import type { Digest } from "#kit/domain";
import { defineTable, id, instant, type Table } from "#kit/postgres";
import type { Flow } from "../../../domain/outside-login/flow.ts";
import type { Identity, IdentityId } from "../../../domain/outside-login/identity.ts";
import { user } from "../accounts/tables.ts";

export const identities: Table<Identity & { id: IdentityId }> = defineTable(
  "identities",
  {
    userId: user(),
    id: id<"Identity">("id").notNull(),
    provider: text("provider").notNull(),
    issuer: text("issuer").notNull(),
    subject: text("subject").notNull(),
    createdAt: instant("created_at").notNull(),
  },
  (table) => [
    primaryKey({ name: "identities_pkey", columns: [table.userId, table.id] }),
    uniqueIndex("identities_by_subject").on(table.provider, table.issuer, table.subject),
  ],
);

export const flows: Table<Flow> = defineTable(
  "provider_flows",
  {
    digest: text("digest").$type<Digest>().primaryKey(),
    provider: text("provider").notNull(),
    userId: id<"User">("user_id"),
    loginId: id<"Login">("login_id"),
    expiresAt: instant("expires_at").notNull(),
  },
  (table) => [index("provider_flows_by_expiry").on(table.expiresAt)],
);
