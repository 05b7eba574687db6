import type { AsyncResult } from "#kit/domain";
import type { GuessError } from "./login-throttle.ts";
import type { StoredUser } from "./user.ts";

export type OtpRefused = { kind: "OtpRequired" } | { kind: "WrongOtp" };

export type SecondStep = {
  /** Asked once a user has proved who they are, and before they get a login. */
  check: (
    user: StoredUser,
    otp: string | undefined,
    address: string,
  ) => AsyncResult<void, OtpRefused | GuessError>;
};
