import { foreignKey, index, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import type { Digest, Instant } from "#kit/domain";
import { defineTable, id, instant, type Table } from "#kit/postgres";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { GroupId, GroupRole, Invitation, InvitationId } from "../../../domain/groups/group.ts";
import { owners, user } from "../accounts/tables.ts";

export const groups: Table<{ id: GroupId; name: string }> = defineTable("groups", {
  id: id<"Owner">("id")
    .primaryKey()
    .references(() => owners.id, { onDelete: "cascade" }),
  name: text("name").notNull(),
});

type OfMember = { groupId: GroupId; userId: UserId };

export const members: Table<OfMember & { role: GroupRole; joinedAt: Instant }> = defineTable(
  "group_members",
  {
    groupId: id<"Owner">("group_id")
      .notNull()
      .references(() => groups.id, { onDelete: "cascade" }),
    userId: user(),
    role: text("role").$type<GroupRole>().notNull(),
    joinedAt: instant("joined_at").notNull(),
  },
  (table) => [
    primaryKey({ name: "group_members_pkey", columns: [table.groupId, table.userId] }),
    index("group_members_by_user").on(table.userId, table.groupId),
  ],
);

export const invitations: Table<
  OfMember & Invitation & { id: InvitationId; presentedBy?: UserId[] }
> = defineTable(
  "group_invitations",
  {
    groupId: id<"Owner">("group_id").notNull(),
    id: id<"Invitation">("id").notNull(),
    userId: id<"User">("user_id").notNull(),
    role: text("role").$type<GroupRole>().notNull(),
    digest: text("digest").$type<Digest>().notNull().unique(),
    expiresAt: instant("expires_at").notNull(),
    presentedBy: uuid("presented_by").array().$type<UserId[]>().notNull().default([]),
  },
  (table) => [
    primaryKey({ name: "group_invitations_pkey", columns: [table.groupId, table.id] }),
    foreignKey({
      name: "group_invitations_maker_fk",
      columns: [table.groupId, table.userId],
      foreignColumns: [members.groupId, members.userId],
    }).onDelete("cascade"),
  ],
);
