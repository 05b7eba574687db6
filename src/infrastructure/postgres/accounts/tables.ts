import { type NotNull, sql } from "drizzle-orm";
import { boolean, index, integer, jsonb, primaryKey, text, uniqueIndex } from "drizzle-orm/pg-core";
import type { Digest, Instant, Key, PasswordHash } from "#kit/domain";
import { type ColumnOf, column, defineTable, id, instant, key, type Table } from "#kit/postgres";
import type { Scope } from "../../../domain/accounts/access.ts";
import type { Tally } from "../../../domain/accounts/attempts.ts";
import type { Login, LoginId } from "../../../domain/accounts/login.ts";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { PersonalToken, PersonalTokenId } from "../../../domain/accounts/personal-token.ts";
import type { Refresh } from "../../../domain/accounts/refresh-token.ts";
import type { Role, User, UserId, Username } from "../../../domain/accounts/user.ts";

export const ownerId = (name: string): ColumnOf<OwnerId> => column("uuid", name);

type UserRow = User & { id: UserId; nameKey: Key; confusableKey: Key | null };

export const users: Table<UserRow> = defineTable(
  "users",
  {
    id: id<"User">("id").primaryKey(),
    name: text("name").$type<Username>().notNull(),
    nameKey: key("name_key").notNull().unique(),
    passwordHash: text("password_hash").$type<PasswordHash>().notNull(),
    role: text("role").$type<Role>().notNull(),
    disabled: boolean("disabled").notNull(),
    createdAt: instant("created_at").notNull(),
    confusableKey: key("look_key"),
  },
  // #region tagger
  // Not unique, because databases from the first release may hold names that look alike.
  (table) => [index("users_by_look").on(table.confusableKey)],
  // #else (table) => [uniqueIndex("users_by_look").on(table.confusableKey)],
  // #endregion
);

/** Everything that can own data. A trigger adds a row for each user, with the user's id. */
export const owners: Table<{ id: OwnerId; userId: UserId | null }> = defineTable("owners", {
  id: ownerId("id").primaryKey(),
  userId: id<"User">("user_id")
    .unique()
    .references(() => users.id, { onDelete: "cascade" }),
});

/** A `user_id` column for private data. Deleting the owner deletes the rows. */
export const owner = (): NotNull<ColumnOf<OwnerId>> =>
  ownerId("user_id")
    .notNull()
    .references(() => owners.id, { onDelete: "cascade" });

/** An `author_id` column for data that others can see. Deleting the author deletes the rows. */
export const author = (): NotNull<ColumnOf<UserId>> =>
  id<"User">("author_id")
    .notNull()
    .references(() => owners.id, { onDelete: "cascade" });

/** A `user_id` column for an account's parts, like logins. Deleting the user deletes the rows. */
export const user = (): NotNull<ColumnOf<UserId>> =>
  id<"User">("user_id")
    .notNull()
    .references(() => users.id, { onDelete: "cascade" });

const digest = (name: string) => text(name).$type<Digest>().notNull();

export const logins: Table<Login & { id: LoginId }> = defineTable(
  "logins",
  {
    userId: user(),
    id: id<"Login">("id").notNull(),
    createdAt: instant("created_at").notNull(),
    expiresAt: instant("expires_at").notNull(),
    address: text("address").notNull(),
    userAgent: text("user_agent").notNull(),
    refresh: jsonb("refresh").$type<Refresh>(),
  },
  (table) => [
    primaryKey({ name: "logins_pkey", columns: [table.userId, table.id] }),
    uniqueIndex("logins_by_family").on(sql`(refresh ->> 'family')`),
  ],
);

export const personalTokens: Table<PersonalToken & { id: PersonalTokenId }> = defineTable(
  "personal_tokens",
  {
    userId: user(),
    id: id<"PersonalToken">("id").notNull(),
    name: text("name").notNull(),
    scope: text("scope").$type<Scope>().notNull(),
    digest: digest("digest").unique(),
    createdAt: instant("created_at").notNull(),
    expiresAt: instant("expires_at"),
    lastUsedAt: instant("last_used_at"),
  },
  (table) => [primaryKey({ name: "personal_tokens_pkey", columns: [table.userId, table.id] })],
);

type ResetCode = { userId: UserId; digest: Digest; expiresAt: Instant; issuerId: UserId | null };

export const resetCodes: Table<ResetCode> = defineTable("reset_codes", {
  userId: user().primaryKey(),
  digest: digest("digest").unique(),
  expiresAt: instant("expires_at").notNull(),
  issuerId: id<"User">("issuer_id").references(() => users.id, { onDelete: "cascade" }),
});

export const attempts: Table<Tally & { key: Digest }> = defineTable("attempts", {
  key: digest("key").primaryKey(),
  count: integer("count").notNull(),
  expiresAt: instant("expires_at").notNull(),
});
