import { type AsyncResult, done, err, ok, secondsFromNow } from "#kit/domain";
import type { Caller, RightGone } from "./access.ts";
import type { GuessError, LoginThrottle } from "./login-throttle.ts";
import type { ChangeOtpRefused, SecondStep } from "./otp.ts";
import { NO_PASSWORD } from "./password.ts";
import type { AccountPolicy } from "./policy.ts";
import type { AccountStorage } from "./storage.ts";
import type { UserNotFound } from "./user-repository.ts";

const RECENT_SECONDS = 300;

export type ConfirmationError =
  | { kind: "WrongPassword" }
  | { kind: "PasswordNeeded" }
  | { kind: "RecentLoginNeeded" }
  | ChangeOtpRefused // #only two-step
  | UserNotFound
  | RightGone
  | GuessError;

type Check = (
  caller: Caller,
  secret: string | undefined,
  address: string,
) => AsyncResult<void, ConfirmationError>;

/** Checks that a logged-in caller is the account's user, before a sensitive change. */
export type Confirmation = {
  /** Checks the password. If the account can't use one, the login must be at most 5 minutes old. */
  confirm: Check;
  // #region two-step
  /** Checks and spends a one-time code. Passes without one if the user has no second step. */
  confirmOtp: Check;
  // #endregion
};

export type ConfirmationParts = {
  storage: AccountStorage;
  loginThrottle: LoginThrottle;
  secondStep: SecondStep; // #only two-step
  policy: AccountPolicy;
};

export const createConfirmation = (parts: ConfirmationParts): Confirmation => {
  const { users, logins } = parts.storage;
  return {
    async confirm({ userId, loginId }, password, address) {
      const user = await users.get(userId);
      if (!user.ok) return user;
      const { name, passwordHash } = user.value.value;
      if (passwordHash === NO_PASSWORD || !parts.policy.passwords) {
        const login = loginId ? await logins.find(userId, loginId) : ok(undefined);
        if (!login.ok) return login;
        const loggedInAt = login.value?.value.createdAt;
        const isRecent = loggedInAt && loggedInAt > secondsFromNow(-RECENT_SECONDS);
        return isRecent ? done : err({ kind: "RecentLoginNeeded" });
      }
      if (password === undefined) return err({ kind: "PasswordNeeded" });
      const found = await parts.loginThrottle.password(name, password, address);
      if (!found.ok) return found;
      return found.value ? done : err({ kind: "WrongPassword" });
    },
    // #region two-step

    async confirmOtp({ userId, loginId }, otp, address) {
      const user = await users.get(userId);
      if (!user.ok) return user;
      const passed = await parts.secondStep.check(user.value, otp, address, loginId);
      if (passed.ok) return passed;
      if (passed.error.kind === "OtpRequired") return err({ kind: "ChangeNeedsOtp" });
      if (passed.error.kind === "WrongOtp") return err({ kind: "ChangeHasWrongOtp" });
      return err(passed.error);
    },
    // #endregion
  };
};
