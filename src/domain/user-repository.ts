import type { PasswordHash } from "./password.ts";
import type { AsyncResult } from "./result.ts";
import type { StorageError } from "./storage-error.ts";
import type { StoredUser, UserId } from "./user.ts";

export type DuplicateUserName = { kind: "DuplicateUserName" };

export type UserRepository = {
  /** Of simultaneous calls whose names have the same key, exactly one succeeds. */
  add: (user: StoredUser) => AsyncResult<void, DuplicateUserName | StorageError>;

  /** Finds a name in any letter case. */
  findByName: (name: string) => AsyncResult<StoredUser | undefined, StorageError>;

  /** Does nothing unless the hash is still `old`, so it can't undo a change of password. */
  upgradeHash: (
    id: UserId,
    old: PasswordHash,
    stronger: PasswordHash,
  ) => AsyncResult<void, StorageError>;
};
