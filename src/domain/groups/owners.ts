import { type AsyncResult, brand, ok, type StorageError } from "#kit/domain";
import type { Access } from "../accounts/access.ts";
import type { OwnerId } from "../accounts/owner.ts";
import type { UserId } from "../accounts/user.ts";
import type { GroupNotFound, GroupRepository } from "./group-repository.ts";
import { ACCESS_OF } from "./rules.ts";

export type Owners = {
  /** The rules under which a user may work on a group's data. `account` is for managing it. */
  accessOf: (
    user: UserId,
    owner: OwnerId,
  ) => AsyncResult<readonly Access[], GroupNotFound | StorageError>;
};

/** A user's own id names no group, so it is not found like any other. */
export const groupAccess =
  (groups: GroupRepository): Owners["accessOf"] =>
  async (user, owner) => {
    const group = await groups.get(user, brand<string, "OwnerId">(owner));
    return group.ok ? ok(ACCESS_OF[group.value.value.role]) : group;
  };
