import type { AsyncResult } from "#kit/domain";
import type { LoginId } from "./login.ts";
import type { GuessError } from "./login-throttle.ts";
import type { StoredUser } from "./user.ts";

export type OtpRefused = { kind: "OtpRequired" } | { kind: "WrongOtp" };

/** The same for a change to an account. The caller's login is still good. */
export type ChangeOtpRefused = { kind: "ChangeNeedsOtp" } | { kind: "ChangeHasWrongOtp" };

export type SecondStep = {
  /** Asked once a user has proved who they are, and before they get a login. */
  check: (
    user: StoredUser,
    otp: string | undefined,
    address: string,
    login?: LoginId,
  ) => AsyncResult<void, OtpRefused | GuessError>;
};
