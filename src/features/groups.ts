import { amendForGroups } from "../api/routes/groups/amend.ts";
import { groupErrors } from "../api/routes/groups/errors.ts";
import { groupRoutes } from "../api/routes/groups/groups.ts";
import type { Owners } from "../domain/accounts/owner.ts";
import type { UserRepository } from "../domain/accounts/user-repository.ts";
import {
  type AccountsInGroups,
  accountsInGroups,
  groupOwners,
  usersInGroups,
} from "../domain/groups/accounts.ts";
import type { GroupDependencies, GroupNotFound } from "../domain/groups/group-repository.ts";
import { createShortMemory } from "../infrastructure/auth/short-memory.ts";
import { memoryGroups } from "../infrastructure/memory/groups/repository.ts";
import { postgresGroups } from "../infrastructure/postgres/groups/repository.ts";
import type { Feature } from "../wiring/feature.ts";

type Gives = GroupDependencies & {
  owners: Owners<GroupNotFound>;
  accounts: AccountsInGroups;
  users: UserRepository;
};

const routes = [groupRoutes];

/** Data that users share, as readers, editors and owners. */
export const groups: Feature<Gives, typeof routes> & { ownerParameter: "group" } = {
  name: "groups",
  open({ database }, core) {
    const stored = database.kind === "memory" ? memoryGroups(database) : postgresGroups(database);
    const accounts = accountsInGroups(core.accounts, core.users, stored);
    const users = usersInGroups(core.users, stored);
    // A refusal is never remembered, so joining needs to empty nothing.
    const { remembered, revoking } = createShortMemory();
    return {
      groups: {
        ...stored,
        remove: revoking(stored.remove),
        setRole: revoking(stored.setRole),
        removeMember: revoking(stored.removeMember),
      },
      owners: { accessOf: remembered(groupOwners(stored).accessOf) },
      accounts: { ...accounts, removeOwn: revoking(accounts.removeOwn) },
      users: { ...users, remove: revoking(users.remove) },
    };
  },
  errors: groupErrors,
  routes,
  ownerParameter: "group",
  amend: amendForGroups,
};
