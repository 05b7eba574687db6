import type {
  AsyncResult,
  Digest,
  IdRange,
  Instant,
  PasswordHash,
  StorageError,
} from "#kit/domain";
import type { Actor, RightGone } from "./access.ts";
import type { AccessSummary } from "./access-summary.ts";
import type { LoginId } from "./login.ts";
import type { StoredUser, User, UserId } from "./user.ts";

export type DuplicateUserName = { kind: "DuplicateUserName" };
export type UserNotFound = { kind: "UserNotFound" };
/** The change would leave no admin who can log in. */
export type LastAdmin = { kind: "LastAdmin" };

type WriteError = RightGone | StorageError;

export type UserChanges = Partial<Omit<User, "name" | "passwordHash" | "createdAt">>;

export type UserRepository = {
  /** Refuses a name that looks like an existing one, even if both are added at the same time. */
  add: (user: StoredUser, by?: Actor) => AsyncResult<void, DuplicateUserName | WriteError>;

  get: (id: UserId) => AsyncResult<StoredUser, UserNotFound | StorageError>;

  // #region any
  summarizeAccess: (id: UserId) => AsyncResult<AccessSummary, UserNotFound | StorageError>;
  // #endregion

  /** Finds a user by name, ignoring letter case. */
  findByName: (name: string) => AsyncResult<StoredUser | undefined, StorageError>;

  list: (range: IdRange<"User">) => AsyncResult<StoredUser[], StorageError>;

  /** Disabling ends all that `ENDED_BY_DISABLING` lists. Demoting ends an admin's issued codes. */
  update: (
    id: UserId,
    changes: UserChanges,
    by?: Actor,
  ) => AsyncResult<StoredUser, UserNotFound | LastAdmin | WriteError>;

  /** Removes everything that the user owns, too. */
  remove: (id: UserId, by?: Actor) => AsyncResult<void, UserNotFound | LastAdmin | WriteError>;

  /** Does nothing unless the hash is still `old`, so it can't undo a change of password. */
  upgradeHash: (
    id: UserId,
    old: PasswordHash,
    stronger: PasswordHash,
  ) => AsyncResult<void, StorageError>;

  /** Atomically sets the hash, deletes the reset code, and ends every login but `keep`. */
  changePassword: (
    id: UserId,
    hash: PasswordHash,
    keep: LoginId | undefined,
    by?: Actor,
  ) => AsyncResult<void, WriteError>;

  setResetCode: (
    id: UserId,
    code: Digest,
    expiresAt: Instant,
    by?: Actor,
  ) => AsyncResult<void, UserNotFound | WriteError>;

  /** Like `setResetCode`, and atomically ends all that `ENDED_BY_RECOVERY` lists. */
  recover: UserRepository["setResetCode"];

  /** Finds the user of a reset code that hasn't expired. */
  findByResetCode: (code: Digest) => AsyncResult<StoredUser | undefined, StorageError>;

  /** Spends the code, sets the hash, and applies `ENDED_BY_RESET`. False if the code is invalid. */
  resetPassword: (code: Digest, hash: PasswordHash) => AsyncResult<boolean, StorageError>;

  removeExpiredResetCodes: () => AsyncResult<void, StorageError>;
};
