import type { AsyncResult } from "#kit/domain";
import type { LoginId } from "./login.ts";
import type { GuessError } from "./login-throttle.ts";
import type { StoredUser } from "./user.ts";

export type OtpRefused = { kind: "OtpRequired" } | { kind: "WrongOtp" };

/** Like `OtpRefused`, but for a change to an account. The caller's login stays valid. */
export type ChangeOtpRefused = { kind: "ChangeNeedsOtp" } | { kind: "ChangeHasWrongOtp" };

export type SecondStep = {
  /**
   * Checks and spends a one-time code, or passes if the user has no second step. `login` is the
   * login that the code is for, which becomes the rescue login if that was the last recovery code.
   */
  check: (
    user: StoredUser,
    otp: string | undefined,
    address: string,
    login?: LoginId,
  ) => AsyncResult<void, OtpRefused | GuessError>;
};
