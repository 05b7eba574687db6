import { and, eq } from "drizzle-orm";
import { boolean, pgTable, text } from "drizzle-orm/pg-core";
import type { PasswordHash } from "../../../domain/password.ts";
import { done, err } from "../../../domain/result.ts";
import { type Key, nameKeyOf } from "../../../domain/text.ts";
import type { Role, StoredUser, User, UserId, Username } from "../../../domain/user.ts";
import type { UserRepository } from "../../../domain/user-repository.ts";
import { id, instant, key, type Table } from "../columns.ts";
import { attempt, attemptResult } from "../failures.ts";
import type { Pools } from "../pool.ts";

type UserRow = User & { id: UserId; nameKey: Key };

export const users: Table<UserRow> = pgTable("users", {
  id: id<"User">("id").primaryKey(),
  name: text("name").$type<Username>().notNull(),
  nameKey: key("name_key").notNull().unique(),
  passwordHash: text("password_hash").$type<PasswordHash>().notNull(),
  role: text("role").$type<Role>().notNull(),
  disabled: boolean("disabled").notNull(),
  createdAt: instant("created_at").notNull(),
});

const toUser = ({ id, nameKey: _, ...value }: UserRow): StoredUser => ({ id, value });

export const postgresUsers = ({ db }: Pools): UserRepository => ({
  add: ({ id, value }) =>
    attemptResult(async () => {
      const { count } = await db
        .insert(users)
        .values({ id, nameKey: nameKeyOf(value.name), ...value })
        .onConflictDoNothing({ target: users.nameKey });
      return count === 1 ? done : err({ kind: "DuplicateUserName" });
    }),

  findByName: (name) =>
    attempt(async () => {
      const [row] = await db
        .select()
        .from(users)
        .where(eq(users.nameKey, nameKeyOf(name)));
      return row && toUser(row);
    }),

  upgradeHash: (id, old, stronger) =>
    attempt(async () => {
      await db
        .update(users)
        .set({ passwordHash: stronger })
        .where(and(eq(users.id, id), eq(users.passwordHash, old)));
    }),
});
