import type { AsyncResult, HashingBusy, PasswordHasher, StorageError } from "#kit/domain";
import { digestOf, done, err, ok } from "#kit/domain";
import type { Notify } from "../mail/notices.ts";
import type { Actor, Caller, RightGone } from "./access.ts";
import { registrationLimit, type Throttled } from "./attempts.ts";
import {
  type Confirmation,
  type ConfirmationError,
  type ConfirmationParts,
  createConfirmation,
} from "./confirmation.ts";
import type { GuessError } from "./login-throttle.ts";
import { newUser, type SetUp, type SetUpError, type Signup } from "./new-user.ts";
import type { NewPassword } from "./password.ts";
import type { PasswordsDisabled } from "./policy.ts";
import { type IssuedCode, issueResetCode, type TradeMailedCode } from "./reset-code.ts";
import type { Role, StoredUser, UserId } from "./user.ts";
import type { DuplicateUserName, LastAdmin } from "./user-repository.ts";

type CreationError = PasswordsDisabled | DuplicateUserName | HashingBusy | RightGone | SetUpError;

// #region groups
type RemovalError = LastAdmin | { kind: "LastOwner" } | ConfirmationError;
// #else type RemovalError = LastAdmin | ConfirmationError;
// #endregion

/** Makes and removes accounts, and changes their passwords. */
export type Accounts = Confirmation & {
  /** Creates a user for an admin or a command. The limits on registration don't apply. */
  create: (signup: Signup, role: Role, by?: Actor) => AsyncResult<StoredUser, CreationError>;

  register: (
    signup: Signup,
    address: string,
  ) => AsyncResult<StoredUser, { kind: "RegistrationClosed" } | Throttled | CreationError>;

  /** Ends every login but the caller's. */
  changePassword: (
    caller: Caller,
    passwords: { currentPassword?: string; newPassword: NewPassword },
    address: string,
  ) => AsyncResult<void, PasswordsDisabled | ConfirmationError>;

  removeOwn: (
    caller: Caller,
    password: string | undefined,
    address: string,
    otp?: string, // #only two-step
  ) => AsyncResult<void, RemovalError>;

  issueResetCode: (user: UserId, by?: Actor) => IssuedCode;

  /** Issues a reset code for a compromised account, and ends all that `ENDED_BY_RECOVERY` lists. */
  recover: (user: UserId, by?: Actor) => IssuedCode;

  /** Spends a reset code to set a new password, and ends all that `ENDED_BY_RESET` lists. */
  resetPassword: (
    reset: { code: string; newPassword: NewPassword },
    address: string,
  ) => AsyncResult<void, PasswordsDisabled | { kind: "InvalidResetCode" } | GuessError>;
};

const actorOf = (caller: Caller): Actor | undefined =>
  caller.loginId && { caller, access: "account" };

type Parts = ConfirmationParts & {
  hasher: PasswordHasher;
  // #region groups
  /** Whether deleting the user would leave a group that has other members without an owner. */
  isLastOwner: (user: UserId) => AsyncResult<boolean, StorageError>;
  // #endregion
  tradeMailedCode: TradeMailedCode | undefined; // #only mail
  notify: Notify; // #only mail
};

export const createAccounts = (parts: Parts & SetUp): Accounts => {
  const { loginThrottle, hasher, policy, transaction, onNewUser } = parts;
  const { users, attempts } = parts.storage;
  const confirmation = createConfirmation(parts);

  const create: Accounts["create"] = async (signup, role, by) => {
    if (!policy.passwords) return err({ kind: "PasswordsDisabled" });
    const hash = await hasher.hash(signup.password);
    if (!hash.ok) return hash;
    const user = newUser(signup.username, hash.value, role);
    return transaction(async () => {
      const added = await users.add(user, by);
      const setUp = added.ok ? await onNewUser(user, signup) : added;
      return setUp.ok ? ok(user) : setUp;
    });
  };

  const resetPassword: Accounts["resetPassword"] = async ({ code, newPassword }, address) => {
    if (!policy.passwords) return err({ kind: "PasswordsDisabled" });
    // #region mail
    const traded = await parts.tradeMailedCode?.(code, address);
    if (traded?.ok === false) return traded;
    if (traded?.value) return resetPassword({ code: traded.value, newPassword }, address);
    // #endregion
    const found = await loginThrottle.resetCode(code, address);
    if (!found.ok) return found;
    if (!found.value) return err({ kind: "InvalidResetCode" });
    const hash = await hasher.hash(newPassword);
    if (!hash.ok) return hash;
    const reset = await users.resetPassword(digestOf(code), hash.value);
    if (!reset.ok) return reset;
    if (reset.value) parts.notify(found.value.id, "passwordSet"); // #only mail
    return reset.value ? done : err({ kind: "InvalidResetCode" });
  };

  return {
    ...confirmation,
    create,
    resetPassword,

    async register(signup, address) {
      if (!policy.passwords) return err({ kind: "PasswordsDisabled" });
      if (policy.registration === "closed") return err({ kind: "RegistrationClosed" });
      const allowed = await registrationLimit(attempts, policy, address).spend();
      return allowed.ok ? create(signup, "user") : allowed;
    },

    async changePassword(caller, { currentPassword, newPassword }, address) {
      if (!policy.passwords) return err({ kind: "PasswordsDisabled" });
      const confirmed = await confirmation.confirm(caller, currentPassword, address);
      if (!confirmed.ok) return confirmed;
      const hash = await hasher.hash(newPassword);
      if (!hash.ok) return hash;
      const { userId, loginId } = caller;
      const changed = await users.changePassword(userId, hash.value, loginId, actorOf(caller));
      if (changed.ok) parts.notify(userId, "passwordSet"); // #only mail
      return changed;
    },

    // biome-ignore format: one line for each
    async removeOwn(
      caller,
      password,
      address,
      otp, // #only two-step
    ) {
      // #region groups
      // If another owner leaves after this check, the storage promotes a member to owner.
      const isLastOwner = await parts.isLastOwner(caller.userId);
      if (!isLastOwner.ok) return isLastOwner;
      if (isLastOwner.value) return err({ kind: "LastOwner" });
      // #endregion
      const confirmed = await confirmation.confirm(caller, password, address);
      if (!confirmed.ok) return confirmed;
      // #region two-step
      const passed = await confirmation.confirmOtp(caller, otp, address);
      if (!passed.ok) return passed;
      // #endregion
      return users.remove(caller.userId, actorOf(caller));
    },

    issueResetCode: (user, by) => issueResetCode(users.setResetCode, policy, user, by),
    recover: (user, by) => issueResetCode(users.recover, policy, user, by),
  };
};
