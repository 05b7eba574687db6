import { and, arrayContains, eq, gt, lte, ne, not, sql } from "drizzle-orm";
import { type Digest, done, err, now, ok } from "#kit/domain";
import { attempt, attemptResult, type Pool, type Queries, withId } from "#kit/postgres";
import type { UserId } from "../../../domain/accounts/user.ts";
import { SPENT } from "../../../domain/groups/group.ts";
import type { InvitationRepository } from "../../../domain/groups/group-repository.ts";
import { mayManage as rule } from "../../../domain/groups/rules.ts";
import { acting } from "../accounts/acting.ts";
import { users } from "../accounts/tables.ts";
import { inGroup, lockGroup, membershipOf } from "./standing.ts";
import { groups, invitations, members } from "./tables.ts";

const isUnspent = ne(invitations.expiresAt, SPENT);

const findUsable = async (tx: Queries, code: Digest) => {
  const [found] = await tx
    .select({
      groupId: invitations.groupId,
      groupName: groups.name,
      inviter: users.name,
      role: invitations.role,
      expiresAt: invitations.expiresAt,
    })
    .from(invitations)
    .innerJoin(groups, eq(groups.id, invitations.groupId))
    .innerJoin(users, eq(users.id, invitations.userId))
    .where(
      and(eq(invitations.digest, code), gt(invitations.expiresAt, now()), not(users.disabled)),
    );
  return found;
};

/** For a repeated join: the membership that the user got by spending this code. */
const joinedWith = async (tx: Queries, user: UserId, code: Digest) => {
  const wasSent = and(eq(invitations.digest, code), arrayContains(invitations.presentedBy, [user]));
  const [spent] = await tx
    .select()
    .from(invitations)
    .where(and(wasSent, not(isUnspent)));
  const membership = spent && (await membershipOf(tx, user, spent.groupId));
  return membership?.ok ? membership : err({ kind: "InvitationNotFound" });
};

export const postgresInvitations = (db: Pool): InvitationRepository => ({
  invite: (by, groupId, { id, value }) =>
    inGroup(db, { by, id: groupId, rule }, async (tx) => {
      await tx
        .delete(invitations)
        .where(and(eq(invitations.groupId, groupId), isUnspent, lte(invitations.expiresAt, now())));
      await tx.insert(invitations).values({ groupId, id, userId: by.caller.userId, ...value });
      return done;
    }),

  invitations: (by, id, { after, limit }) =>
    inGroup(db, { by, id, rule }, async (tx) => {
      const usable = and(eq(invitations.groupId, id), gt(invitations.expiresAt, now()));
      const rest = and(usable, after && gt(invitations.id, after));
      const rows = await tx
        .select()
        .from(invitations)
        .where(rest)
        .orderBy(invitations.id)
        .limit(limit);
      return ok(rows.map(withId));
    }),

  uninvite: (by, id, invitation) =>
    inGroup(db, { by, id, rule }, async (tx) => {
      const { count } = await tx
        .delete(invitations)
        .where(and(eq(invitations.groupId, id), eq(invitations.id, invitation), isUnspent));
      return count === 1 ? done : err({ kind: "InvitationNotFound" });
    }),

  preview: (code) =>
    attemptResult(async () => {
      const found = await findUsable(db, code);
      return found ? ok(found) : err({ kind: "InvitationNotFound" });
    }),

  join: (by, code) =>
    acting(db, { by }, async (tx) => {
      const { userId } = by.caller;
      const found = await findUsable(tx, code);
      if (!found) return joinedWith(tx, userId, code);
      const { groupId, role } = found;
      await lockGroup(tx, groupId);
      const already = await membershipOf(tx, userId, groupId);
      if (already.ok) {
        const presentedBy = sql`array_append(array_remove(presented_by, ${userId}), ${userId})`;
        await tx
          .update(invitations)
          .set({ presentedBy })
          .where(and(eq(invitations.digest, code), isUnspent));
        return already;
      }
      // The code may have been spent or voided during the wait for the lock.
      const { count } = await tx
        .update(invitations)
        .set({ expiresAt: SPENT, presentedBy: [userId] })
        .where(and(eq(invitations.digest, code), isUnspent));
      if (count === 0) return err({ kind: "InvitationNotFound" });
      await tx.insert(members).values({ groupId, role, userId, joinedAt: now() });
      return membershipOf(tx, userId, groupId);
    }),

  voidInvitationsBy: (maker) =>
    attempt(async () => {
      await db.delete(invitations).where(eq(invitations.userId, maker));
    }),
});
