import { err, ok, type Result } from "#kit/domain";
import { removeWhere, UndoableMap } from "#kit/memory";
import type { Actor, RightGone } from "../../../domain/accounts/access.ts";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { UserId } from "../../../domain/accounts/user.ts";
import type {
  GroupId,
  GroupRole,
  Invitation,
  InvitationId,
  Membership,
} from "../../../domain/groups/group.ts";
import type { GroupNotFound } from "../../../domain/groups/group-repository.ts";
import type { GroupRule, Refusal } from "../../../domain/groups/rules.ts";
import { acting } from "../accounts/acting.ts";
import type { MemoryDatabase } from "../database.ts";

export type Group = {
  name: string;
  /** Each member's role, in the order in which the members joined. */
  roles: Map<UserId, GroupRole>;
  invitations: Map<InvitationId, Invitation & { maker: UserId; presentedBy: OwnerId[] }>;
};

export type GroupStore = {
  groups: Map<GroupId, Group>;
  membershipOf: (user: UserId, id: GroupId) => Result<Membership, GroupNotFound>;
  /** Makes a change if the rule allows its actor. */
  inGroup: <Outcome>(
    asking: { by: Actor; id: GroupId; rule: GroupRule },
    change: (group: Group, actor: Membership) => Outcome,
  ) => Promise<Outcome | Result<never, GroupNotFound | Refusal | RightGone>>;
};

export const voidInvitations = ({ invitations }: Group, user: OwnerId): void =>
  removeWhere(invitations, ({ maker }) => maker === user);

/** Removes a member, and the invitations that they made or whose codes they have sent. */
export const dropMember = (group: Group, gone: OwnerId): void => {
  removeWhere(group.roles, (_, user) => user === gone);
  voidInvitations(group, gone);
  removeWhere(group.invitations, ({ presentedBy }) => presentedBy.includes(gone));
};

const membersWith = ({ roles }: Group, role: GroupRole) =>
  [...roles.keys()].filter((user) => roles.get(user) === role);

export const createGroupStore = (database: MemoryDatabase): GroupStore => {
  const groups = new UndoableMap<GroupId, Group>();

  const isEnabled = (user: UserId) => !database.users.get(user)?.disabled;

  /** Who takes over from a deleted owner: by being enabled, then by role, then by seniority. */
  const successorOf = (group: Group) => {
    const ranked = [
      ...membersWith(group, "owner"),
      ...membersWith(group, "editor"),
      ...group.roles.keys(),
    ];
    return ranked.find(isEnabled) ?? ranked[0];
  };

  // The in-memory counterpart of the `leave_groups` trigger in schema.sql.
  database.cascades.push((gone) => {
    removeWhere(groups, (_, id) => id === gone);
    for (const [id, group] of groups) {
      const wasOwner = membersWith(group, "owner").some((user) => user === gone);
      dropMember(group, gone);
      const successor = successorOf(group);
      if (!successor) database.removeOwner(id);
      else if (wasOwner) group.roles.set(successor, "owner");
    }
  });

  const membershipOf: GroupStore["membershipOf"] = (userId, id) => {
    const group = groups.get(id);
    const role = group?.roles.get(userId);
    if (!group || !role) return err({ kind: "GroupNotFound" });
    const ownerCount = membersWith(group, "owner").filter(isEnabled).length;
    return ok({ id, value: { name: group.name, userId, role, ownerCount } });
  };

  return {
    groups,
    membershipOf,
    inGroup: ({ by, id, rule }, change) =>
      acting(database, by, () => {
        const [group, actor] = [groups.get(id), membershipOf(by.caller.userId, id)];
        if (!group || !actor.ok) return err({ kind: "GroupNotFound" });
        const verdict = rule(actor.value.value);
        return verdict.ok ? change(group, actor.value) : verdict;
      }),
  };
};
