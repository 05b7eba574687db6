import type { AsyncResult, Digest, Instant, StorageError } from "#kit/domain";
import type { Actor, RightGone } from "../accounts/access.ts";
import type { LoginId } from "../accounts/login.ts";
import type { UserId } from "../accounts/user.ts";

export type Authenticator = {
  /** In base 32. Codes are computed from it, so a digest would not do. */
  readonly secret: string;
  /** This time step and every earlier one are used up. */
  readonly lastStep: number;
  /** The digests of the unspent recovery codes. */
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

  /** Replaces the user's authenticator, if the new one's secret is still the pending secret. */
  activate: (
    user: UserId,
    authenticator: Authenticator,
    by: Actor,
  ) => AsyncResult<void, NothingToConfirm | RightGone | StorageError>;

  /** Spends a time step. Of simultaneous calls with one step, only one returns true. */
  spendStep: (user: UserId, secret: string, step: number) => AsyncResult<boolean, StorageError>;
  /** Spends a code, for only one of simultaneous calls. The last makes `login` the rescue login. */
  spendRecoveryCode: (
    user: UserId,
    digest: Digest,
    login?: LoginId,
  ) => AsyncResult<boolean, StorageError>;

  /** Removes a pending secret too. Gives whether there was an authenticator. */
  remove: (user: UserId, by?: Actor) => AsyncResult<boolean, RightGone | StorageError>;
};
