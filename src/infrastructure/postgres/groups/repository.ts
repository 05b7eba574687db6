import { and, arrayContains, eq, gt, type SQL, sql } from "drizzle-orm";
import { done, err, newId, now, ok } from "#kit/domain";
import { attempt, attemptResult, type Pools, type Queries, withId } from "#kit/postgres";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { GroupId } from "../../../domain/groups/group.ts";
import type { GroupRepository } from "../../../domain/groups/group-repository.ts";
import { mayManage, mayRemove, maySee, maySetRole } from "../../../domain/groups/rules.ts";
import { acting } from "../accounts/acting.ts";
import { owners, users } from "../accounts/tables.ts";
import { suspendShares } from "../shares/suspension.ts";
import { postgresInvitations } from "./invitations.ts";
import { inGroup, membershipOf, membershipsOf } from "./standing.ts";
import { groups, invitations, members } from "./tables.ts";

const isMember = (id: GroupId, user: UserId) =>
  and(eq(members.groupId, id), eq(members.userId, user));

const membersWhere = async (db: Queries, condition: SQL | undefined, limit = 1) => {
  const rows = await db
    .select({ id: users.id, username: users.name, role: members.role, disabled: users.disabled })
    .from(members)
    .innerJoin(users, eq(users.id, members.userId))
    .where(condition)
    .orderBy(members.userId)
    .limit(limit);
  return rows.map(withId);
};

/** True for an owner whose group has other members, none of whom is an enabled owner. */
const leavesOthersOwnerless = sql`group_members.role = 'owner' and (
  select bool_and(peer.role <> 'owner' or users.disabled)
  from group_members peer join users on users.id = peer.user_id
  where peer.group_id = groups.id and peer.user_id <> group_members.user_id)`;

const endWhatOwnerMade = async (tx: Queries, id: GroupId, user: UserId) => {
  await tx
    .delete(invitations)
    .where(and(eq(invitations.groupId, id), eq(invitations.userId, user)));
  await suspendShares(tx, user, id); // #only tagger
};

export const postgresGroups = ({ db, slow }: Pools): GroupRepository => ({
  ...postgresInvitations(db),

  // Locking the user's row keeps simultaneous requests from all passing the `maxOwned` check.
  create: (by, name, maxOwned) =>
    acting(db, { by, on: by.caller.userId }, async (tx) => {
      const [id, { userId }] = [newId<"Owner">(), by.caller];
      if (maxOwned !== undefined) {
        const owned = await membershipsOf(tx, userId, eq(members.role, "owner"), maxOwned);
        if (owned.length >= maxOwned) return err({ kind: "TooManyGroups", maxOwned });
      }
      await tx.insert(owners).values({ id, userId: null });
      await tx.insert(groups).values({ id, name });
      await tx.insert(members).values({ groupId: id, userId, role: "owner", joinedAt: now() });
      return membershipOf(tx, userId, id);
    }),

  list: (user, { after, limit }) =>
    attempt(() => membershipsOf(db, user, after && gt(members.groupId, after), limit)),

  get: (user, id) => attemptResult(() => membershipOf(db, user, id)),

  rename: (by, id, name) =>
    inGroup(db, { by, id, rule: mayManage }, async (tx, { value }) => {
      await tx.update(groups).set({ name }).where(eq(groups.id, id));
      return ok({ id, value: { ...value, name } });
    }),

  remove: (by, id) =>
    inGroup(slow, { by, id, rule: mayManage }, async (tx) => {
      await tx.delete(owners).where(eq(owners.id, id));
      return done;
    }),

  members: (user, id, { after, limit }) =>
    attemptResult(async () => {
      const rest = and(eq(members.groupId, id), after && gt(members.userId, after));
      const page = await membersWhere(db, rest, limit);
      const own = await membershipOf(db, user, id);
      return own.ok ? ok(page) : own;
    }),

  setRole: (by, id, user, role) =>
    inGroup(db, { by, id, rule: maySee }, async (tx, { value: standing }) => {
      const [target] = await membersWhere(tx, isMember(id, user));
      if (!target) return err({ kind: "MemberNotFound" });
      const verdict = maySetRole(standing, target, role);
      if (!verdict.ok) return verdict;
      await tx.update(members).set({ role }).where(isMember(id, user));
      if (role !== "owner") await endWhatOwnerMade(tx, id, user);
      const actor = await membershipOf(tx, standing.userId, id);
      const member = { id: user, value: { ...target.value, role } };
      return actor.ok ? ok({ member, actor: actor.value }) : actor;
    }),

  removeMember: (by, id, user) =>
    inGroup(db, { by, id, rule: maySee }, async (tx, { value: standing }) => {
      const [target] = await membersWhere(tx, isMember(id, user));
      if (!target) return err({ kind: "MemberNotFound" });
      const verdict = mayRemove(standing, target);
      if (!verdict.ok) return verdict;
      await endWhatOwnerMade(tx, id, user);
      const wasPresented = arrayContains(invitations.presentedBy, [user]);
      await tx.delete(invitations).where(and(eq(invitations.groupId, id), wasPresented));
      await tx.delete(members).where(isMember(id, user));
      return done;
    }),

  isNeeded: (user) =>
    attempt(async () => (await membershipsOf(db, user, leavesOthersOwnerless, 1)).length > 0),
});
