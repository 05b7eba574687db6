import { done, err, newId, ok } from "#kit/domain";
import { inRange, UndoableMap } from "#kit/memory";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { Member } from "../../../domain/groups/group.ts";
import type { GroupRepository } from "../../../domain/groups/group-repository.ts";
import {
  mayLeave,
  mayManage,
  mayRemove,
  maySee,
  maySetRole,
} from "../../../domain/groups/rules.ts";
import { acting } from "../accounts/acting.ts";
import type { MemoryDatabase } from "../database.ts";
import { suspendShares } from "../shares/repository.ts";
import { memoryInvitations } from "./invitations.ts";
import { createGroupStore, dropMember, type Group, voidInvitations } from "./store.ts";

export const memoryGroups = (
  database: MemoryDatabase,
): GroupRepository & { countInvitationsBy: (maker: UserId) => number } => {
  const store = createGroupStore(database);
  const { groups, membershipOf, inGroup } = store;

  const memberOf = ({ roles }: Group, id: UserId): Member | undefined => {
    const [role, user] = [roles.get(id), database.users.get(id)];
    return role && user && { id, value: { username: user.name, role, disabled: user.disabled } };
  };

  const membershipsOf = (user: UserId) =>
    [...groups.keys()]
      .map((id) => membershipOf(user, id))
      .flatMap((one) => (one.ok ? one.value : []));

  return {
    ...memoryInvitations(database, store),

    create: (by, name, maxOwned) =>
      acting(database, by, () => {
        const [id, { userId }] = [newId<"Owner">(), by.caller];
        const owned = [...groups.values()].filter(({ roles }) => roles.get(userId) === "owner");
        if (maxOwned !== undefined && owned.length >= maxOwned)
          return err({ kind: "TooManyGroups", maxOwned });
        database.otherOwners.set(id, true);
        groups.set(id, {
          name,
          roles: new UndoableMap([[userId, "owner"]]),
          invitations: new UndoableMap(),
        });
        return membershipOf(userId, id);
      }),

    list: async (user, range) => ok(inRange(membershipsOf(user), range)),

    get: async (user, id) => membershipOf(user, id),

    rename: (by, id, name) =>
      inGroup({ by, id, rule: mayManage }, (group) => {
        groups.set(id, { ...group, name });
        return membershipOf(by.caller.userId, id);
      }),

    remove: (by, id) => inGroup({ by, id, rule: mayManage }, () => ok(database.removeOwner(id))),

    async members(user, id, range) {
      const group = groups.get(id);
      if (!group?.roles.has(user)) return err({ kind: "GroupNotFound" });
      const all = [...group.roles.keys()].flatMap((member) => memberOf(group, member) ?? []);
      return ok(inRange(all, range));
    },

    setRole: (by, id, user, role) =>
      inGroup({ by, id, rule: maySee }, (group, { value: standing }) => {
        const target = memberOf(group, user);
        if (!target) return err({ kind: "MemberNotFound" });
        const verdict = maySetRole(standing, target, role);
        if (!verdict.ok) return verdict;
        group.roles.set(user, role);
        if (role !== "owner") voidInvitations(group, user);
        if (role !== "owner") suspendShares(database, user, id); // #only tagger
        const actor = membershipOf(standing.userId, id);
        const member = { id: user, value: { ...target.value, role } };
        return actor.ok ? ok({ member, actor: actor.value }) : actor;
      }),

    removeMember: (by, id, user) =>
      inGroup({ by, id, rule: maySee }, (group, { value: standing }) => {
        const target = memberOf(group, user);
        if (!target) return err({ kind: "MemberNotFound" });
        const verdict = mayRemove(standing, target);
        if (!verdict.ok) return verdict;
        dropMember(group, user);
        suspendShares(database, user, id); // #only tagger
        return done;
      }),

    isNeeded: async (user) =>
      ok(
        membershipsOf(user).some(
          ({ id, value }) => !mayLeave(value).ok && groups.get(id)?.roles.size !== 1,
        ),
      ),
  };
};
