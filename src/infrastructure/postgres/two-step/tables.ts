import { integer, text } from "drizzle-orm/pg-core";
import type { Digest } from "#kit/domain";
import { defineTable, id, instant, type Table } from "#kit/postgres";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { Authenticator, PendingSecret } from "../../../domain/two-step/repository.ts";
import { user } from "../accounts/tables.ts";

export const authenticators: Table<Authenticator & { userId: UserId }> = defineTable(
  "authenticators",
  {
    userId: user().primaryKey(),
    secret: text("secret").notNull(),
    lastStep: integer("last_step").notNull(),
    recoveryDigests: text("recovery_digests").array().$type<Digest[]>().notNull(),
    rescueLoginId: id<"Login">("rescue_login_id"),
  },
);

export const pendingSecrets: Table<PendingSecret & { userId: UserId }> = defineTable(
  "pending_secrets",
  {
    userId: user().primaryKey(),
    secret: text("secret").notNull(),
    loginId: id<"Login">("login_id").notNull(),
    expiresAt: instant("expires_at").notNull(),
  },
);
