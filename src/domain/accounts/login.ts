import type {
  AsyncResult,
  Digest,
  Id,
  IdRange,
  Instant,
  PasswordHash,
  StorageError,
  WithId,
} from "#kit/domain";
import type { Refresh } from "./refresh-token.ts";
import type { Role, UserId } from "./user.ts";

/** Where a request comes from. */
export type Origin = { readonly address: string; readonly userAgent: string };

/** What every JWT belongs to. Removing it takes them all back. */
export type Login = Origin & {
  readonly userId: UserId;
  readonly createdAt: Instant;
  readonly expiresAt: Instant;
  /** Null for a login that can't be refreshed. */
  readonly refresh: Refresh | null;
};

export type LoginId = Id<"Login">;
export type StoredLogin = WithId<"Login", Login>;

export type LoginNotFound = { kind: "LoginNotFound" };

/** Expired logins are never found or listed. */
export type LoginRepository = {
  /** Stores nothing, and gives false, if the user was disabled or got another hash meanwhile. */
  add: (login: StoredLogin, checked: PasswordHash) => AsyncResult<boolean, StorageError>;

  /** The user's role, if the login still stands. */
  roleOf: (user: UserId, id: LoginId) => AsyncResult<Role | undefined, StorageError>;

  find: (user: UserId, id: LoginId) => AsyncResult<StoredLogin | undefined, StorageError>;

  findByFamily: (family: Digest) => AsyncResult<StoredLogin | undefined, StorageError>;

  /** Stores the new refresh state and expiry. Gives false if `spent` is no longer current. */
  renew: (login: StoredLogin, spent: Digest) => AsyncResult<boolean, StorageError>;

  list: (user: UserId, range: IdRange<"Login">) => AsyncResult<StoredLogin[], StorageError>;

  remove: (user: UserId, id: LoginId) => AsyncResult<void, LoginNotFound | StorageError>;

  removeExpired: () => AsyncResult<void, StorageError>;
};
