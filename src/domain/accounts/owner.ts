import type { Id } from "../id.ts";
import { type AsyncResult, ok } from "../result.ts";
import type { StorageError } from "../storage-error.ts";
import type { Access } from "./access.ts";
import type { UserId } from "./user.ts";

/** Whose data something is: a user's, or that of an owner that a feature lets users share. */
export type OwnerId = UserId | Id<"Owner">;

export type Owners<Failure = never> = {
  /** The rules under which a user may work on another owner's data. `account` is for managing it. */
  accessOf: (
    user: UserId,
    owner: OwnerId,
  ) => AsyncResult<readonly Access[], Failure | StorageError>;
};

export const ownDataOnly: Owners = {
  accessOf: async () => ok([]),
};
