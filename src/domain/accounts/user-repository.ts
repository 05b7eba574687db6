import type { Instant } from "../instant.ts";
import type { IdRange } from "../paging.ts";
import type { AsyncResult } from "../result.ts";
import type { StorageError } from "../storage-error.ts";
import type { LoginId } from "./login.ts";
import type { PasswordHash } from "./password.ts";
import type { Digest } from "./secret.ts";
import type { StoredUser, User, UserId } from "./user.ts";

export type DuplicateUserName = { kind: "DuplicateUserName" };
export type UserNotFound = { kind: "UserNotFound" };
/** The change would leave no admin who can log in. */
export type LastAdmin = { kind: "LastAdmin" };

export type UserChanges = Partial<Pick<User, "role" | "disabled">>;

export type UserRepository = {
  /** Of simultaneous calls whose names have the same key, exactly one succeeds. */
  add: (user: StoredUser) => AsyncResult<void, DuplicateUserName | StorageError>;

  get: (id: UserId) => AsyncResult<StoredUser, UserNotFound | StorageError>;

  /** Finds a name in any letter case. */
  findByName: (name: string) => AsyncResult<StoredUser | undefined, StorageError>;

  list: (range: IdRange<"User">) => AsyncResult<StoredUser[], StorageError>;

  /** Disabling also ends the user's logins. */
  update: (
    id: UserId,
    changes: UserChanges,
  ) => AsyncResult<StoredUser, UserNotFound | LastAdmin | StorageError>;

  /** Removes everything that the user owns, too. */
  remove: (id: UserId) => AsyncResult<void, UserNotFound | LastAdmin | StorageError>;

  /** Does nothing unless the hash is still `old`, so it can't undo a change of password. */
  upgradeHash: (
    id: UserId,
    old: PasswordHash,
    stronger: PasswordHash,
  ) => AsyncResult<void, StorageError>;

  /** In the same step, drops the reset code and ends every login but `keep`. */
  changePassword: (
    id: UserId,
    hash: PasswordHash,
    keep: LoginId | undefined,
  ) => AsyncResult<void, StorageError>;

  setResetCode: (
    id: UserId,
    code: Digest,
    expiresAt: Instant,
  ) => AsyncResult<void, UserNotFound | StorageError>;

  /** Finds only a code that hasn't expired. */
  findByResetCode: (code: Digest) => AsyncResult<StoredUser | undefined, StorageError>;

  /** Spends the code, and ends all logins and personal tokens. Gives false if it was spent. */
  resetPassword: (code: Digest, hash: PasswordHash) => AsyncResult<boolean, StorageError>;

  removeExpiredResetCodes: () => AsyncResult<void, StorageError>;
};
