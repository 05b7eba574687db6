import { newId } from "../id.ts";
import { type Instant, now, secondsFromNow } from "../instant.ts";
import { type AsyncResult, done, err, ok } from "../result.ts";
import type { Storage } from "../storage.ts";
import type { StorageError } from "../storage-error.ts";
import type { Actor, Caller, RightGone } from "./access.ts";
import type { GuessError, Guessing } from "./guessing.ts";
import {
  type HashingBusy,
  type NewPassword,
  NO_PASSWORD,
  type PasswordHasher,
} from "./password.ts";
import type { AccountPolicy } from "./policy.ts";
import { digestOf, newSecret } from "./secret.ts";
import { limitOn, type Throttled } from "./throttle.ts";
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
  ) => AsyncResult<void, LastAdmin | ConfirmationError>;

  /** Replaces the user's earlier code, if there is one. */
  issueResetCode: (
    user: UserId,
    by?: Actor,
  ) => AsyncResult<{ code: string; expiresAt: Instant }, UserNotFound | RightGone | StorageError>;

  /** Ends all logins and personal tokens, since the account may have been in other hands. */
  resetPassword: (
    reset: { code: string; newPassword: NewPassword },
    address: string,
  ) => AsyncResult<void, { kind: "InvalidResetCode" } | GuessError>;
};

const byLogin = (caller: Caller): Actor | undefined =>
  caller.loginId && { caller, access: "account" };

export const createAccounts = (
  { users, logins, attempts }: Pick<Storage, "users" | "logins" | "attempts">,
  guessing: Guessing,
  hasher: PasswordHasher,
  policy: AccountPolicy,
): Accounts => {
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
    const found = await guessing.password(name, password, address);
    if (!found.ok) return found;
    return found.value ? done : err({ kind: "WrongPassword" });
  };

  return {
    create,
    confirm,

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
      const confirmed = await confirm(caller, password, address);
      return confirmed.ok ? users.remove(caller.userId, byLogin(caller)) : confirmed;
    },

    async issueResetCode(user, by) {
      const code = `tgc_${newSecret()}`;
      const expiresAt = secondsFromNow(policy.reset_code_seconds);
      const stored = await users.setResetCode(user, digestOf(code), expiresAt, by);
      return stored.ok ? ok({ code, expiresAt }) : stored;
    },

    async resetPassword({ code, newPassword }, address) {
      const found = await guessing.resetCode(code, address);
      if (!found.ok) return found;
      if (!found.value) return err({ kind: "InvalidResetCode" });
      const hash = await hasher.hash(newPassword);
      if (!hash.ok) return hash;
      const reset = await users.resetPassword(digestOf(code), hash.value);
      if (!reset.ok) return reset;
      return reset.value ? done : err({ kind: "InvalidResetCode" });
    },
  };
};
