import { and, eq, type SQL, sql } from "drizzle-orm";
import { type AsyncResult, err, ok, type Result, type StorageError } from "#kit/domain";
import { type Pool, type Queries, withId } from "#kit/postgres";
import type { Actor, RightGone } from "../../../domain/accounts/access.ts";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { GroupId, Membership } from "../../../domain/groups/group.ts";
import type { GroupNotFound } from "../../../domain/groups/group-repository.ts";
import type { GroupRule, Refusal } from "../../../domain/groups/rules.ts";
import { acting } from "../accounts/acting.ts";
import { groups, members } from "./tables.ts";

const ownerCount = sql<number>`(
  select count(*)::int from group_members peer join users on users.id = peer.user_id
  where peer.group_id = groups.id and peer.role = 'owner' and not users.disabled)`;

export const membershipsOf = async (
  db: Queries,
  user: UserId,
  condition: SQL | undefined,
  limit: number,
): Promise<Membership[]> => {
  const rows = await db
    .select({
      id: groups.id,
      name: groups.name,
      userId: members.userId,
      role: members.role,
      ownerCount,
    })
    .from(members)
    .innerJoin(groups, eq(groups.id, members.groupId))
    .where(and(eq(members.userId, user), condition))
    .orderBy(members.groupId)
    .limit(limit);
  return rows.map(withId);
};

export const membershipOf = async (
  db: Queries,
  user: UserId,
  id: GroupId,
): AsyncResult<Membership, GroupNotFound> => {
  const [found] = await membershipsOf(db, user, eq(members.groupId, id), 1);
  return found ? ok(found) : err({ kind: "GroupNotFound" });
};

/** Serializes changes to one group. Writes to the group's data don't wait for this lock. */
export const lockGroup = async (tx: Queries, id: GroupId): Promise<void> => {
  await tx.select({ id: groups.id }).from(groups).where(eq(groups.id, id)).for("no key update");
};

/** Locks the group, and runs `work` in that transaction if the rule allows the actor. */
export const inGroup = <Outcome extends Result<unknown, unknown>>(
  pool: Pool,
  { by, id, rule }: { by: Actor; id: GroupId; rule: GroupRule },
  work: (tx: Queries, actor: Membership) => Promise<Outcome>,
): Promise<Outcome | Result<never, GroupNotFound | Refusal | RightGone | StorageError>> =>
  acting(pool, { by }, async (tx) => {
    await lockGroup(tx, id);
    const actor = await membershipOf(tx, by.caller.userId, id);
    if (!actor.ok) return actor;
    const verdict = rule(actor.value.value);
    return verdict.ok ? work(tx, actor.value) : verdict;
  });
