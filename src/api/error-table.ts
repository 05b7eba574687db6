import type { ContentfulStatusCode } from "hono/utils/http-status";
import { MAX_TAGS } from "../domain/contents/tag.ts";
import type { DomainError } from "./dependencies.ts";
import type { Fault, RequestError } from "./request-error.ts";

export type AppError = DomainError | RequestError;
export type ErrorKind = AppError["kind"];

export type Mapping<Failure> = {
  status: ContentfulStatusCode;
  /** Part of the public contract: clients branch on it. */
  code: string;
  /** Its name under /oauth, if RFC 6749 has a special one. */
  oauthCode?: "invalid_grant" | "unsupported_grant_type";
  level: "info" | "warn" | "error";
  title: string;
  /** Says how to mend the request. */
  detail: string | ((error: Failure) => string);
  headers?: (error: Failure) => Record<string, string>;
  /** Further members of the problem. */
  extras?: (error: Failure) => { errors?: Fault[]; position?: number };
};

const retrySoon = () => ({ "Retry-After": "1" });
const badToken = () => ({ "WWW-Authenticate": 'Bearer error="invalid_token"' });

/** The one place where errors get their meaning in HTTP. Leaving one out does not compile. */
export const errorTable: { [Kind in ErrorKind]: Mapping<AppError & { kind: Kind }> } = {
  InvalidRequest: {
    status: 400,
    code: "invalid_request",
    level: "info",
    title: "The request is not valid",
    detail: ({ errors }) => errors.map(({ path, message }) => `${path}: ${message}`).join("; "),
    extras: ({ errors }) => ({ errors }),
  },
  InvalidQuery: {
    status: 400,
    code: "invalid_query",
    level: "info",
    title: "The query is not valid",
    detail: ({ position, expected }) => `At position ${position}: expected ${expected}.`,
    extras: ({ position, expected }) => ({
      position,
      errors: [{ path: "q", message: `expected ${expected}` }],
    }),
  },
  InvalidCursor: {
    status: 400,
    code: "invalid_cursor",
    level: "info",
    title: "The cursor is not valid",
    detail: "Send a `nextCursor` unchanged, with the `order` it came from, or start without one.",
  },
  TooManyTags: {
    status: 400,
    code: "too_many_tags",
    level: "info",
    title: "A content would have too many tags",
    detail: `Nothing was changed. A content can have ${MAX_TAGS} tags; take some off first.`,
  },
  MalformedBody: {
    status: 400,
    code: "malformed_body",
    level: "info",
    title: "The body can't be read",
    detail: ({ reason }) => reason,
  },
  UnreadableFile: {
    status: 400,
    code: "unreadable_file",
    level: "info",
    title: "The file can't be imported",
    detail: ({ reason }) => `${reason} Nothing was imported.`,
  },
  MalformedHttp: {
    status: 400,
    code: "malformed_http",
    level: "info",
    title: "The request is not valid HTTP",
    detail: "Check its headers, and percent-encode spaces and non-ASCII characters in the URL.",
  },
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
  MissingToken: {
    status: 401,
    code: "missing_token",
    level: "info",
    title: "A token is needed",
    detail: "Get a token from POST /login, and send it as `Authorization: Bearer <token>`.",
    headers: () => ({ "WWW-Authenticate": "Bearer" }),
  },
  InvalidToken: {
    status: 401,
    code: "invalid_token",
    level: "info",
    title: "The token is not valid",
    detail: "It may have been revoked. Log in again, and send the token without quotes around it.",
    headers: badToken,
  },
  ExpiredToken: {
    status: 401,
    code: "expired_token",
    level: "info",
    title: "The token has expired",
    detail: "Log in again to get a new one.",
    headers: badToken,
  },
  WrongMetricsToken: {
    status: 401,
    code: "wrong_metrics_token",
    level: "warn",
    title: "The metrics have a token of their own",
    detail: "Send the value of `[metrics] token` as `Authorization: Bearer <token>`.",
    headers: badToken,
  },
  OwnerGone: {
    status: 401,
    code: "account_deleted",
    level: "info",
    title: "The account no longer exists",
    detail: "Log in with another account.",
    headers: badToken,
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
  Forbidden: {
    status: 403,
    code: "forbidden",
    level: "info",
    title: "This token may not do that",
    detail: ({ needs }) => `This route needs ${needs}.`,
  },
  WrongPassword: {
    status: 403,
    code: "wrong_password",
    level: "warn",
    title: "The password is wrong",
    detail: "Confirm with the account's current password.",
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
    detail: "Choose another. Names that differ only in letter case count as the same.",
  },
  RouteNotFound: {
    status: 404,
    code: "route_not_found",
    level: "info",
    title: "No such route",
    detail: "GET /docs lists the routes.",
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
  ContentNotFound: {
    status: 404,
    code: "content_not_found",
    level: "info",
    title: "No such content",
    detail: "None of your contents has this id.",
  },
  MethodNotAllowed: {
    status: 405,
    code: "method_not_allowed",
    level: "info",
    title: "This route doesn't take that method",
    detail: ({ allowed }) => `Use ${allowed.join(" or ")}.`,
    headers: ({ allowed }) => ({ Allow: allowed.join(", ") }),
  },
  RequestTimedOut: {
    status: 408,
    code: "request_timeout",
    level: "info",
    title: "The request took too long to arrive",
    detail: "Send it again without pausing.",
    headers: () => ({ Connection: "close" }),
  },
  LastAdmin: {
    status: 409,
    code: "last_admin",
    level: "info",
    title: "This is the last admin",
    detail: "Make another user an admin first.",
  },
  PreconditionFailed: {
    status: 412,
    code: "precondition_failed",
    level: "info",
    title: "The content is not in the expected version",
    detail: "Read it again, and repeat your change with its new ETag.",
  },
  BodyTooLarge: {
    status: 413,
    code: "body_too_large",
    level: "info",
    title: "The body is too large",
    detail: ({ limit }) => `Send at most ${limit}.`,
  },
  UnsupportedMediaType: {
    status: 415,
    code: "unsupported_media_type",
    level: "info",
    title: "The body's type is not supported",
    detail: ({ expected }) => `Send the header \`Content-Type: ${expected}\`.`,
  },
  Throttled: {
    status: 429,
    code: "too_many_attempts",
    level: "warn",
    title: "Too many attempts",
    detail: ({ retryAfterSeconds }) => `Try again in ${retryAfterSeconds} seconds.`,
    headers: ({ retryAfterSeconds }) => ({ "Retry-After": String(retryAfterSeconds) }),
  },
  TooManyStreams: {
    status: 429,
    code: "too_many_streams",
    level: "warn",
    title: "You have too many event streams open",
    detail: "Close one of them first.",
    headers: () => ({ "Retry-After": "10" }),
  },
  HeadersTooLarge: {
    status: 431,
    code: "headers_too_large",
    level: "info",
    title: "The URL and headers are too large",
    detail: "Keep them under 64 KiB together.",
  },
  Unexpected: {
    status: 500,
    code: "internal_error",
    level: "error",
    title: "The service failed",
    detail: "The fault is not in your request. Report it with this answer's X-Request-Id.",
  },
  Overloaded: {
    status: 503,
    code: "overloaded",
    level: "warn",
    title: "Too many requests are under way",
    detail: "Nothing was done. Try again shortly.",
    headers: retrySoon,
  },
  Draining: {
    status: 503,
    code: "draining",
    level: "info",
    title: "This instance is stopping",
    detail: "Use another one.",
    headers: retrySoon,
  },
  StorageUnavailable: {
    status: 503,
    code: "storage_unavailable",
    level: "error",
    title: "The database is out of reach",
    detail: "Try again shortly. A write that was under way may or may not have been stored.",
    headers: retrySoon,
  },
  StorageTimedOut: {
    status: 503,
    code: "query_timeout",
    level: "warn",
    title: "The database took too long",
    detail: "It was stopped and changed nothing. Narrow the request, or try again shortly.",
    headers: retrySoon,
  },
  ImportsBusy: {
    status: 503,
    code: "imports_busy",
    level: "warn",
    title: "Too many imports are under way",
    detail: "Try again when one has finished.",
    headers: () => ({ "Retry-After": "10" }),
  },
  HashingBusy: {
    status: 503,
    code: "hashing_busy",
    level: "warn",
    title: "Too many passwords are being checked",
    detail: "Try again shortly.",
    headers: retrySoon,
  },
};
