import type { Accounts } from "../accounts/accounts.ts";
import type { Owners } from "../accounts/owner.ts";
import { digestOf } from "../accounts/secret.ts";
import type { UserRepository } from "../accounts/user-repository.ts";
import { brand } from "../brand.ts";
import { type AsyncResult, err, type FailuresOf, ok } from "../result.ts";
import type { GroupNotFound, GroupRepository } from "./group-repository.ts";
import { ACCESS_OF, type LastOwner } from "./rules.ts";

export type AccountsInGroups = Omit<Accounts, "removeOwn"> & {
  removeOwn: (
    ...args: Parameters<Accounts["removeOwn"]>
  ) => AsyncResult<void, LastOwner | FailuresOf<{ accounts: Pick<Accounts, "removeOwn"> }>>;
};

/** A user's own id names no group, so it is not found like any other. */
export const groupOwners = (groups: GroupRepository): Owners<GroupNotFound> => ({
  async accessOf(user, owner) {
    const group = await groups.get(user, brand<string, "OwnerId">(owner));
    return group.ok ? ok(ACCESS_OF[group.value.value.role]) : group;
  },
});

/** The same accounts, except that a group's last owner stays, and a reset voids invitations. */
export const accountsInGroups = (
  accounts: Accounts,
  users: UserRepository,
  groups: GroupRepository,
): AccountsInGroups => ({
  ...accounts,

  // If the other owner goes between these two steps, the storage picks a successor.
  async removeOwn(caller, ...rest) {
    const needed = await groups.isNeeded(caller.userId);
    if (!needed.ok) return needed;
    return needed.value ? err({ kind: "LastOwner" }) : accounts.removeOwn(caller, ...rest);
  },

  // Whoever held the account may have invited themselves.
  async resetPassword(reset, ...rest) {
    const holder = await users.findByResetCode(digestOf(reset.code));
    if (!holder.ok) return holder;
    const result = await accounts.resetPassword(reset, ...rest);
    return result.ok && holder.value ? groups.voidInvitationsBy(holder.value.id) : result;
  },
});

/** The same users, except that enabling one again doesn't bring their invitations back. */
export const usersInGroups = (users: UserRepository, groups: GroupRepository): UserRepository => ({
  ...users,
  async update(id, changes, by) {
    const updated = await users.update(id, changes, by);
    if (!updated.ok || !changes.disabled) return updated;
    const voided = await groups.voidInvitationsBy(id);
    return voided.ok ? updated : voided;
  },
});
