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

/** A stored session. Every JWT names its login, so removing the login revokes all its JWTs. */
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
  /** Returns false and stores nothing if the user is disabled, or their hash is not `checked`. */
  add: (login: StoredLogin, checked: PasswordHash) => AsyncResult<boolean, StorageError>;

  /** The user's current role, or undefined if the login has ended. */
  roleOf: (user: UserId, id: LoginId) => AsyncResult<Role | undefined, StorageError>;

  find: (user: UserId, id: LoginId) => AsyncResult<StoredLogin | undefined, StorageError>;

  /** Finds the login that a refresh token belongs to. See refresh-token.ts. */
  findByFamily: (family: Digest) => AsyncResult<StoredLogin | undefined, StorageError>;

  /** Stores the new refresh state and expiry. Returns false if `spent` is no longer current. */
  renew: (login: StoredLogin, spent: Digest) => AsyncResult<boolean, StorageError>;

  list: (user: UserId, range: IdRange<"Login">) => AsyncResult<StoredLogin[], StorageError>;

  remove: (user: UserId, id: LoginId) => AsyncResult<void, LoginNotFound | StorageError>;

  removeExpired: () => AsyncResult<void, StorageError>;
};
