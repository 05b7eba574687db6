import type { AsyncResult, Digest, Instant, StorageError } from "#kit/domain";
import type { Actor, RightGone } from "../accounts/access.ts";
import type { LoginId } from "../accounts/login.ts";
import type { UserId } from "../accounts/user.ts";

export type Authenticator = {
  /** In base 32. Codes are computed from it, so a digest would not do. */
  readonly secret: string;
  /** This time step and every earlier one are used up. */
  readonly lastStep: number;
  /** Of the recovery codes that are left. */
  readonly recoveryDigests: Digest[];
  /**
   * The login that used the last recovery code. It may replace the secret or turn the step off
   * without another code, until the app's code is used again.
   */
  readonly rescueLoginId: LoginId | null;
};

/** A secret that was shown, and that no code has confirmed yet. */
export type PendingSecret = {
  readonly secret: string;
  readonly loginId: LoginId;
  readonly expiresAt: Instant;
};

export type NothingToConfirm = { kind: "NothingToConfirm" };

/** A user has at most one authenticator, and at most one pending secret. */
export type AuthenticatorRepository = {
  find: (user: UserId) => AsyncResult<Authenticator | undefined, StorageError>;
  findPending: (user: UserId) => AsyncResult<PendingSecret | undefined, StorageError>;

  propose: (
    user: UserId,
    pending: PendingSecret,
    by: Actor,
  ) => AsyncResult<void, RightGone | StorageError>;

  /** Puts it in the place of the old one, if its secret is still the pending one. */
  activate: (
    user: UserId,
    authenticator: Authenticator,
    by: Actor,
  ) => AsyncResult<void, NothingToConfirm | RightGone | StorageError>;

  /** Of callers with the same step, one gets true. */
  spendStep: (user: UserId, secret: string, step: number) => AsyncResult<boolean, StorageError>;
  /** Of callers with the same code, one gets true. The last code makes `login` the rescue login. */
  spendRecoveryCode: (
    user: UserId,
    digest: Digest,
    login?: LoginId,
  ) => AsyncResult<boolean, StorageError>;

  /** Removes a pending secret too. Gives whether there was an authenticator. */
  remove: (user: UserId, by?: Actor) => AsyncResult<boolean, RightGone | StorageError>;
};
