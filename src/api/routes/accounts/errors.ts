import type { FailuresOf } from "#kit/domain";
import type { ErrorRow, KitError, OwnErrorTable } from "#kit/http";
import { retryAfter, storageFailures } from "#kit/http";
import type { Accounts } from "../../../domain/accounts/accounts.ts";
import type { Sessions } from "../../../domain/accounts/sessions.ts";
import type { AccountStorage } from "../../../domain/accounts/storage.ts";

type AccountServices = AccountStorage & { accounts: Accounts; sessions: Sessions };
/** The failures that the API raises itself, and `OwnerGone`, for which the kit has no row. */
type ApiFailure = { kind: "UnsupportedGrant" } | { kind: "MissingToken" } | { kind: "OwnerGone" };

/** The failures that already have a row, here or in the kit. */
export type AccountError = FailuresOf<AccountServices> | KitError;

// #region two-step
type Wording = Pick<ErrorRow, "code" | "level" | "title"> & { detail: string };

const otpRequired: Wording = {
  code: "otp_required",
  title: "This account has a second step",
  detail: "Send the authenticator's code, or a recovery code, as `otp`.",
};

const wrongOtp: Wording = {
  code: "wrong_otp",
  level: "warn",
  title: "The code is wrong, or was used before",
  detail: "Wait for the authenticator's next code, and check its clock.",
};
// #endregion

export const accountErrors: OwnErrorTable<AccountServices, ApiFailure> = {
  MissingToken: {
    status: 401,
    code: "missing_token",
    title: "A token is needed",
    detail: "Get a token from POST /login, and send it as `Authorization: Bearer <token>`.",
  },
  OwnerGone: {
    status: 401,
    code: "account_deleted",
    title: "The account no longer exists",
    detail: "Log in with another account.",
    headers: () => ({ "WWW-Authenticate": 'Bearer error="invalid_token"' }),
  },
  UnsupportedGrant: {
    status: 400,
    code: "unsupported_grant_type",
    title: "The grant type is not supported",
    detail: "Use `password` or `refresh_token`.",
    oauthCode: "unsupported_grant_type",
  },
  InvalidResetCode: {
    status: 400,
    code: "invalid_reset_code",
    level: "warn",
    title: "The code is wrong, spent or expired",
    detail: "Ask an admin for a new one.",
  },
  WrongCredentials: {
    status: 401,
    code: "wrong_credentials",
    level: "warn",
    title: "Wrong username or password",
    detail: "Check both and try again.",
    oauthCode: "invalid_grant",
  },
  AccountDisabled: {
    status: 401,
    code: "account_disabled",
    level: "warn",
    title: "The account is disabled",
    detail: "Ask an admin to enable it.",
    oauthCode: "invalid_grant",
  },
  // #region two-step
  OtpRequired: { ...otpRequired, status: 401, oauthCode: "invalid_grant" },
  WrongOtp: { ...wrongOtp, status: 401, oauthCode: "invalid_grant" },
  // 403, because a logged-in client would read a 401 as the end of its login.
  ChangeNeedsOtp: { ...otpRequired, status: 403 },
  ChangeHasWrongOtp: { ...wrongOtp, status: 403 },
  // #endregion
  InvalidRefreshToken: {
    status: 401,
    code: "invalid_refresh_token",
    title: "The refresh token is unknown, spent or expired",
    detail: "Log in again.",
    oauthCode: "invalid_grant",
  },
  WrongPassword: {
    status: 403,
    code: "wrong_password",
    level: "warn",
    title: "The password is wrong",
    detail: "Confirm with the account's current password.",
  },
  PasswordNeeded: {
    status: 400,
    code: "invalid_request",
    title: "The current password is missing",
    detail: "Only an account without a password may leave it out.",
    extras: () => ({ errors: [{ path: "password", message: "is required" }] }),
  },
  RecentLoginNeeded: {
    status: 403,
    code: "recent_login_needed",
    title: "This needs a recent login",
    detail: "Log in again, and repeat it within five minutes.",
  },
  RegistrationClosed: {
    status: 403,
    code: "registration_closed",
    title: "Registration is closed",
    detail: "Ask an admin for an account.",
  },
  PasswordsDisabled: {
    status: 403,
    code: "passwords_disabled",
    title: "Passwords and mailed codes are turned off",
    detail: "People log in through a provider. GET /v1/auth lists those.",
    oauthCode: "unauthorized_client",
  },
  DuplicateUserName: {
    status: 403,
    code: "username_taken",
    title: "The username is taken",
    detail:
      "Choose another. Names that differ only in letter case, width, outer space or invisible characters count as the same.",
  },
  UserNotFound: {
    status: 404,
    code: "user_not_found",
    title: "No such user",
    detail: "No user has this id.",
  },
  LoginNotFound: {
    status: 404,
    code: "login_not_found",
    title: "No such login",
    detail: "None of your logins has this id.",
  },
  PersonalTokenNotFound: {
    status: 404,
    code: "token_not_found",
    title: "No such token",
    detail: "None of your personal tokens has this id.",
  },
  LastAdmin: {
    status: 409,
    code: "last_admin",
    title: "This is the last admin",
    detail: "Make another user an admin first.",
  },
  // #region groups
  LastOwner: {
    status: 409,
    code: "last_owner",
    title: "This is a group's last owner",
    detail: "Make another member an owner first, or delete the group.",
  },
  // #endregion
  Throttled: {
    status: 429,
    code: "too_many_attempts",
    level: "warn",
    title: "Too many attempts",
    detail: ({ retryAfterSeconds }) => `Try again in ${retryAfterSeconds} seconds.`,
    headers: ({ retryAfterSeconds }) => ({ "Retry-After": String(retryAfterSeconds) }),
  },
  HashingBusy: {
    status: 503,
    code: "hashing_busy",
    level: "warn",
    title: "Too many passwords are being checked",
    detail: "Try again shortly.",
    headers: retryAfter(1),
  },
};

/** The failures of a route that asks for the current password. */
export const confirmationFailures: readonly ErrorRow[] = [
  accountErrors.WrongPassword,
  accountErrors.RecentLoginNeeded,
  accountErrors.UserNotFound,
  accountErrors.Throttled,
  accountErrors.HashingBusy,
];

/** The failures of a route that takes `proofFields`. */
// #region two-step
export const proofFailures: readonly ErrorRow[] = [
  accountErrors.ChangeNeedsOtp,
  accountErrors.ChangeHasWrongOtp,
  ...confirmationFailures,
];
// #else export const proofFailures: readonly ErrorRow[] = confirmationFailures;
// #endregion

/** The failures of a route that logs in by password. */
export const loginFailures: readonly ErrorRow[] = [
  accountErrors.PasswordsDisabled,
  accountErrors.WrongCredentials,
  accountErrors.AccountDisabled,
  accountErrors.Throttled,
  accountErrors.HashingBusy,
  ...storageFailures,
  accountErrors.OtpRequired, // #only two-step
  accountErrors.WrongOtp, // #only two-step
];
