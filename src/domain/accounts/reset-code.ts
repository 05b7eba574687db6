import type { AsyncResult, Instant, StorageError } from "#kit/domain";
import { digestOf, err, newSecret, ok, secondsFromNow } from "#kit/domain";
import type { Actor, RightGone } from "./access.ts";
import type { GuessError } from "./login-throttle.ts";
import type { AccountPolicy, PasswordsDisabled } from "./policy.ts";
import type { UserId } from "./user.ts";
import type { UserNotFound, UserRepository } from "./user-repository.ts";

export type IssuedCode = AsyncResult<
  { code: string; expiresAt: Instant },
  PasswordsDisabled | UserNotFound | RightGone | StorageError
>;

/** Makes a reset code and saves it with `store`, which replaces the user's earlier code. */
export const issueResetCode = async (
  store: UserRepository["setResetCode"],
  policy: AccountPolicy,
  user: UserId,
  by?: Actor,
): IssuedCode => {
  if (!policy.passwords) return err({ kind: "PasswordsDisabled" });
  const code = `tgc_${newSecret()}`;
  const expiresAt = secondsFromNow(policy.reset_code_seconds);
  const stored = await store(user, digestOf(code), expiresAt, by);
  return stored.ok ? ok({ code, expiresAt }) : stored;
};

// #region mail
/** Exchanges a mailed reset code for an ordinary one. Returns undefined for any other code. */
export type TradeMailedCode = (
  code: string,
  address: string,
) => AsyncResult<string | undefined, { kind: "InvalidResetCode" } | GuessError>;
// #endregion
