import { done, err, now, ok } from "#kit/domain";
import { inRange, removeWhere, rowsOf } from "#kit/memory";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { Invitation } from "../../../domain/groups/group.ts";
import type { InvitationRepository } from "../../../domain/groups/group-repository.ts";
import { mayManage as rule } from "../../../domain/groups/rules.ts";
import { acting } from "../accounts/acting.ts";
import type { MemoryDatabase } from "../database.ts";
import { type Group, type GroupStore, voidInvitations } from "./store.ts";

const isExpired = ({ expiresAt }: Invitation) => expiresAt <= now();

export const memoryInvitations = (
  database: MemoryDatabase,
  { groups, membershipOf, inGroup }: GroupStore,
): InvitationRepository & { countInvitationsBy: (maker: UserId) => number } => {
  const usable = ({ invitations }: Group) =>
    rowsOf(invitations).filter(
      ({ value }) => !isExpired(value) && !database.users.get(value.maker)?.disabled,
    );

  return {
    invite: (by, id, invitation) =>
      inGroup({ by, id, rule }, ({ invitations }) => {
        removeWhere(invitations, isExpired);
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
      inGroup({ by, id, rule }, ({ invitations }) =>
        invitations.delete(invitation) ? done : err({ kind: "InvitationNotFound" }),
      ),

    join: (by, code) =>
      acting(database, by, () => {
        const { userId } = by.caller;
        for (const [id, group] of groups) {
          const found = usable(group).find(({ value }) => value.digest === code);
          if (!found) continue;
          if (group.roles.has(userId)) {
            const presentedBy = [...new Set([...found.value.presentedBy, userId])];
            group.invitations.set(found.id, { ...found.value, presentedBy });
          } else {
            group.invitations.delete(found.id);
            group.roles.set(userId, found.value.role);
          }
          return membershipOf(userId, id);
        }
        return err({ kind: "InvitationNotFound" });
      }),

    countInvitationsBy: (maker) =>
      [...groups.values()].flatMap(usable).filter(({ value }) => value.maker === maker).length,

    async voidInvitationsBy(maker) {
      for (const group of groups.values()) voidInvitations(group, maker);
      return done;
    },
  };
};
