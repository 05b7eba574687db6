import type { AsyncResult, HashingBusy, PasswordHasher, StorageError } from "#kit/domain";
import { digestOf, done, err, newId, now, ok, secondsFromNow } from "#kit/domain";
import type { Actor, Caller, RightGone } from "./access.ts";
import { limitOn, type Throttled } from "./attempts.ts";
import type { GuessError, LoginThrottle } from "./login-throttle.ts";
import { type NewPassword, NO_PASSWORD } from "./password.ts";
import type { AccountPolicy } from "./policy.ts";
import { type IssuedCode, issueResetCode, type TradeMailedCode } from "./reset-code.ts";
import type { AccountStorage } from "./storage.ts";
import type { Role, StoredUser, UserId, Username } from "./user.ts";
import type { DuplicateUserName, LastAdmin, UserNotFound } from "./user-repository.ts";

const RECENT_SECONDS = 300;

export type Signup = { readonly username: Username; readonly password: NewPassword };

type CreationError = DuplicateUserName | HashingBusy | RightGone | StorageError;
export type ConfirmationError =
  | { kind: "WrongPassword" }
  | { kind: "PasswordNeeded" }
  | { kind: "RecentLoginNeeded" }
  | UserNotFound
  | RightGone
  | GuessError;

// #region groups
type RemovalError = LastAdmin | { kind: "LastOwner" } | ConfirmationError;
// #else type RemovalError = LastAdmin | ConfirmationError;
// #endregion

/** Makes and removes accounts, and changes their passwords. */
export type Accounts = {
  /** For admins, to whom the limits on registration don't apply. */
  create: (signup: Signup, role: Role, by?: Actor) => AsyncResult<StoredUser, CreationError>;

  register: (
    signup: Signup,
    address: string,
  ) => AsyncResult<StoredUser, { kind: "RegistrationClosed" } | Throttled | CreationError>;

  /** Asks for the password or, of an account without one, for a login of the last five minutes. */
  confirm: (
    caller: Caller,
    password: string | undefined,
    address: string,
  ) => AsyncResult<void, ConfirmationError>;

  /** Ends every login but the caller's. */
  changePassword: (
    caller: Caller,
    passwords: { currentPassword?: string; newPassword: NewPassword },
    address: string,
  ) => AsyncResult<void, ConfirmationError>;

  removeOwn: (
    caller: Caller,
    password: string | undefined,
    address: string,
  ) => AsyncResult<void, RemovalError>;

  issueResetCode: (user: UserId, by?: Actor) => IssuedCode;

  /** Ends all that `ENDED_BY_RESET` lists. */
  resetPassword: (
    reset: { code: string; newPassword: NewPassword },
    address: string,
  ) => AsyncResult<void, { kind: "InvalidResetCode" } | GuessError>;
};

const byLogin = (caller: Caller): Actor | undefined =>
  caller.loginId && { caller, access: "account" };

type Parts = {
  storage: AccountStorage;
  loginThrottle: LoginThrottle;
  hasher: PasswordHasher;
  // #region groups
  /** Whether a group with other members would be left without an owner. */
  isLastOwner: (user: UserId) => AsyncResult<boolean, StorageError>;
  // #endregion
  tradeMailedCode: TradeMailedCode | undefined; // #only mail
  policy: AccountPolicy;
};

export const createAccounts = (parts: Parts): Accounts => {
  const { loginThrottle, hasher, policy } = parts;
  const { users, logins, attempts } = parts.storage;

  const create: Accounts["create"] = async ({ username: name, password }, role, by) => {
    const hash = await hasher.hash(password);
    if (!hash.ok) return hash;
    const user: StoredUser = {
      id: newId(),
      value: { name, passwordHash: hash.value, role, disabled: false, createdAt: now() },
    };
    const added = await users.add(user, by);
    return added.ok ? ok(user) : added;
  };

  const confirm: Accounts["confirm"] = async ({ userId, loginId }, password, address) => {
    const user = await users.get(userId);
    if (!user.ok) return user;
    const { name, passwordHash } = user.value.value;
    if (passwordHash === NO_PASSWORD) {
      const login = loginId ? await logins.find(userId, loginId) : ok(undefined);
      if (!login.ok) return login;
      const isRecent = login.value && login.value.value.createdAt > secondsFromNow(-RECENT_SECONDS);
      return isRecent ? done : err({ kind: "RecentLoginNeeded" });
    }
    if (password === undefined) return err({ kind: "PasswordNeeded" });
    const found = await loginThrottle.password(name, password, address);
    if (!found.ok) return found;
    return found.value ? done : err({ kind: "WrongPassword" });
  };

  const resetPassword: Accounts["resetPassword"] = async ({ code, newPassword }, address) => {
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
    return reset.value ? done : err({ kind: "InvalidResetCode" });
  };

  return {
    create,
    confirm,
    resetPassword,

    async register(signup, address) {
      if (policy.registration === "closed") return err({ kind: "RegistrationClosed" });
      const limit = limitOn(attempts, [address, "register"], policy.registrations_per_hour, 3600);
      const allowed = await limit.spend();
      return allowed.ok ? create(signup, "user") : allowed;
    },

    async changePassword(caller, { currentPassword, newPassword }, address) {
      const confirmed = await confirm(caller, currentPassword, address);
      if (!confirmed.ok) return confirmed;
      const hash = await hasher.hash(newPassword);
      if (!hash.ok) return hash;
      return users.changePassword(caller.userId, hash.value, caller.loginId, byLogin(caller));
    },

    async removeOwn(caller, password, address) {
      // #region groups
      // If the other owner goes after this check, the storage picks a successor.
      const isNeeded = await parts.isLastOwner(caller.userId);
      if (!isNeeded.ok) return isNeeded;
      if (isNeeded.value) return err({ kind: "LastOwner" });
      // #endregion
      const confirmed = await confirm(caller, password, address);
      return confirmed.ok ? users.remove(caller.userId, byLogin(caller)) : confirmed;
    },

    issueResetCode: (user, by) => issueResetCode(users, policy, user, by),
  };
};
