import { type AsyncResult, brand, ok, type StorageError } from "#kit/domain";
import type { Access } from "../accounts/access.ts";
import type { OwnerId } from "../accounts/owner.ts";
import type { UserId } from "../accounts/user.ts";
import type { GroupNotFound, GroupRepository } from "./group-repository.ts";
import { ACCESS_OF } from "./rules.ts";

export type Owners = {
  /** The access rules that a user's role allows on a group's data. `account` is for managing it. */
  accessOf: (
    user: UserId,
    owner: OwnerId,
  ) => AsyncResult<readonly Access[], GroupNotFound | StorageError>;
};

/** Looks `owner` up as a group, so a user's id, even the caller's own, gives `GroupNotFound`. */
export const groupAccess =
  (groups: GroupRepository): Owners["accessOf"] =>
  async (user, owner) => {
    const group = await groups.get(user, brand<string, "OwnerId">(owner));
    return group.ok ? ok(ACCESS_OF[group.value.value.role]) : group;
  };
