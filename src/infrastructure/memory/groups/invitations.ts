import { type Digest, done, err, now, ok } from "#kit/domain";
import { inRange, removeWhere, rowsOf } from "#kit/memory";
import type { UserId } from "../../../domain/accounts/user.ts";
import { type Invitation, SPENT } from "../../../domain/groups/group.ts";
import type { InvitationRepository } from "../../../domain/groups/group-repository.ts";
import { mayManage as rule } from "../../../domain/groups/rules.ts";
import { acting } from "../accounts/acting.ts";
import type { MemoryDatabase } from "../database.ts";
import { type Group, type GroupStore, voidInvitations } from "./store.ts";

const isExpired = ({ expiresAt }: Invitation) => expiresAt <= now();
const isSpent = ({ expiresAt }: Invitation) => expiresAt === SPENT;

export const memoryInvitations = (
  database: MemoryDatabase,
  { groups, membershipOf, inGroup }: GroupStore,
): InvitationRepository & { countInvitationsBy: (maker: UserId) => number } => {
  const usable = ({ invitations }: Group) =>
    rowsOf(invitations).filter(
      ({ value }) => !isExpired(value) && !database.users.get(value.maker)?.disabled,
    );

  const findUsable = (code: Digest) => {
    for (const [groupId, group] of groups) {
      const invitation = usable(group).find(({ value }) => value.digest === code);
      if (invitation) return { groupId, group, invitation };
    }
    return undefined;
  };

  /** For a repeated join: the membership that the user got by spending this code. */
  const joinedWith = (user: UserId, code: Digest) => {
    for (const [groupId, { invitations }] of groups) {
      const found = [...invitations.values()].find(({ digest }) => digest === code);
      if (!found || !isSpent(found) || !found.presentedBy.includes(user)) continue;
      const membership = membershipOf(user, groupId);
      if (membership.ok) return membership;
    }
    return err({ kind: "InvitationNotFound" });
  };

  return {
    invite: (by, id, invitation) =>
      inGroup({ by, id, rule }, ({ invitations }) => {
        removeWhere(invitations, (one) => isExpired(one) && !isSpent(one));
        invitations.set(invitation.id, {
          ...invitation.value,
          maker: by.caller.userId,
          presentedBy: [],
        });
        return done;
      }),

    invitations: (by, id, range) =>
      inGroup({ by, id, rule }, (group) => ok(inRange(usable(group), range))),

    uninvite: (by, id, invitation) =>
      inGroup({ by, id, rule }, ({ invitations }) => {
        const found = invitations.get(invitation);
        if (!found || isSpent(found)) return err({ kind: "InvitationNotFound" });
        invitations.delete(invitation);
        return done;
      }),

    async preview(code) {
      const found = findUsable(code);
      const maker = found && database.users.get(found.invitation.value.maker);
      if (!maker) return err({ kind: "InvitationNotFound" });
      const { groupId, group, invitation } = found;
      const { role, expiresAt } = invitation.value;
      return ok({ groupId, groupName: group.name, inviter: maker.name, role, expiresAt });
    },

    join: (by, code) =>
      acting(database, by, () => {
        const { userId } = by.caller;
        const found = findUsable(code);
        if (!found) return joinedWith(userId, code);
        const { groupId, group, invitation } = found;
        if (group.roles.has(userId)) {
          const presentedBy = [...new Set([...invitation.value.presentedBy, userId])];
          group.invitations.set(invitation.id, { ...invitation.value, presentedBy });
        } else {
          group.invitations.set(invitation.id, {
            ...invitation.value,
            expiresAt: SPENT,
            presentedBy: [userId],
          });
          group.roles.set(userId, invitation.value.role);
        }
        return membershipOf(userId, groupId);
      }),

    countInvitationsBy: (maker) =>
      [...groups.values()].flatMap(usable).filter(({ value }) => value.maker === maker).length,

    async voidInvitationsBy(maker) {
      for (const group of groups.values()) voidInvitations(group, maker);
      return done;
    },
  };
};
