import type { CoreDependencies } from "../../../domain/dependencies.ts";
import type { OwnErrorTable } from "../../problems/core-errors.ts";
import { type ErrorRow, retryAfter } from "../../problems/error-table.ts";

export const accountErrors: OwnErrorTable<CoreDependencies, { kind: "UnsupportedGrant" }> = {
  UnsupportedGrant: {
    status: 400,
    code: "unsupported_grant_type",
    level: "info",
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
  InvalidRefreshToken: {
    status: 401,
    code: "invalid_refresh_token",
    level: "info",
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
    level: "info",
    title: "The current password is missing",
    detail: "Only an account without a password may leave it out.",
    extras: () => ({ errors: [{ path: "password", message: "is required" }] }),
  },
  RecentLoginNeeded: {
    status: 403,
    code: "recent_login_needed",
    level: "info",
    title: "This needs a recent login",
    detail: "Log in again, and repeat it within five minutes.",
  },
  RegistrationClosed: {
    status: 403,
    code: "registration_closed",
    level: "info",
    title: "Registration is closed",
    detail: "Ask an admin for an account.",
  },
  DuplicateUserName: {
    status: 403,
    code: "username_taken",
    level: "info",
    title: "The username is taken",
    detail:
      "Choose another. Names that differ only in letter case, width, outer space or invisible characters count as the same.",
  },
  UserNotFound: {
    status: 404,
    code: "user_not_found",
    level: "info",
    title: "No such user",
    detail: "No user has this id.",
  },
  LoginNotFound: {
    status: 404,
    code: "login_not_found",
    level: "info",
    title: "No such login",
    detail: "None of your logins has this id.",
  },
  PersonalTokenNotFound: {
    status: 404,
    code: "token_not_found",
    level: "info",
    title: "No such token",
    detail: "None of your personal tokens has this id.",
  },
  LastAdmin: {
    status: 409,
    code: "last_admin",
    level: "info",
    title: "This is the last admin",
    detail: "Make another user an admin first.",
  },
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

/** Of a route that asks for the current password. */
export const confirmationFailures: readonly ErrorRow[] = [
  accountErrors.WrongPassword,
  accountErrors.RecentLoginNeeded,
  accountErrors.UserNotFound,
  accountErrors.Throttled,
  accountErrors.HashingBusy,
];
