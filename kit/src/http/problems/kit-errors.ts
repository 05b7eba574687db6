import type { FailuresOf } from "../../domain/result.ts";
import type { TokenError } from "../../domain/signer.ts";
import type { StorageError, WriteError } from "../../domain/storage-error.ts";
import { type ErrorTable, type Fault, retryAfter } from "./error-table.ts";

/** What can be wrong with a request before it reaches the domain. */
type RequestError =
  | { kind: "InvalidRequest"; errors: Fault[] }
  | { kind: "InvalidCursor" }
  | { kind: "MalformedBody"; reason: string }
  | { kind: "BodyTooLarge"; limit: string }
  | { kind: "UnsupportedMediaType"; expected: string }
  | { kind: "UnsupportedEncoding"; accepted: string }
  | { kind: "ExpectationFailed" }
  | { kind: "MalformedHttp" }
  | { kind: "HeadersTooLarge" }
  | { kind: "RequestTimedOut" }
  | TokenError
  | { kind: "Forbidden"; needs: string }
  | { kind: "RouteNotFound" }
  | { kind: "MethodNotAllowed"; allowed: string[] }
  | { kind: "WrongMetricsToken"; wasSent: boolean }
  | { kind: "Overloaded" }
  | { kind: "QuotaUsedUp" }
  | { kind: "ClientGone" }
  | { kind: "Draining" }
  | { kind: "Unexpected" };

/** The failures that the kit has rows for. They can occur on any route. */
export type KitError = RequestError | Exclude<WriteError, { kind: "OwnerGone" }>;

/**
 * The error table that an app must write: a row for each failure of `Dependencies` that the kit has
 * no row for. `Raise` adds the failures that handlers throw themselves.
 */
export type OwnErrorTable<Dependencies, Raise = never> = ErrorTable<
  Exclude<FailuresOf<Dependencies>, KitError | StorageError> | Raise
>;

const UNKNOWN_ID = "must be the id of one that you can see";

const badToken = (): Record<string, string> => ({
  "WWW-Authenticate": 'Bearer error="invalid_token"',
});

/** The rows for the kit's own errors. */
export const kitErrors: ErrorTable<KitError> = {
  InvalidRequest: {
    status: 400,
    code: "invalid_request",
    title: "The request is not valid",
    detail: ({ errors }) => errors.map(({ path, message }) => `${path}: ${message}`).join("; "),
    extras: ({ errors }) => ({ errors }),
  },
  InvalidCursor: {
    status: 400,
    code: "invalid_cursor",
    title: "The cursor is not valid",
    detail: "Send a `nextCursor` unchanged, with the `order` it came from, or start without one.",
  },
  InvalidReference: {
    status: 400,
    code: "invalid_reference",
    title: "A field refers to something unknown",
    detail: ({ field }) => `${field}: ${UNKNOWN_ID}`,
    extras: ({ field }) => ({ errors: [{ path: field, message: UNKNOWN_ID }] }),
  },
  MalformedBody: {
    status: 400,
    code: "malformed_body",
    title: "The body can't be read",
    detail: ({ reason }) => reason,
  },
  MalformedHttp: {
    status: 400,
    code: "malformed_http",
    title: "The request is not valid HTTP",
    detail: "Check its headers, and percent-encode spaces and non-ASCII characters in the URL.",
  },
  InvalidToken: {
    status: 401,
    code: "invalid_token",
    title: "The token is not valid",
    detail: "It may have been revoked. Log in again, and send the token without quotes around it.",
    headers: badToken,
  },
  ExpiredToken: {
    status: 401,
    code: "expired_token",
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
    headers: ({ wasSent }) => (wasSent ? badToken() : {}),
  },
  Forbidden: {
    status: 403,
    code: "forbidden",
    title: "This token may not do that",
    detail: ({ needs }) => `This route needs ${needs}.`,
    headers: () => ({ "WWW-Authenticate": 'Bearer error="insufficient_scope"' }),
  },
  RouteNotFound: {
    status: 404,
    code: "route_not_found",
    title: "No such route",
    detail: "GET /docs lists the routes.",
  },
  MethodNotAllowed: {
    status: 405,
    code: "method_not_allowed",
    title: "This route doesn't take that method",
    detail: ({ allowed }) => `Use ${allowed.join(" or ")}.`,
    headers: ({ allowed }) => ({ Allow: allowed.join(", ") }),
  },
  RequestTimedOut: {
    status: 408,
    code: "request_timeout",
    title: "The request took too long to arrive",
    detail: "Send it again without pausing.",
    headers: () => ({ Connection: "close" }),
  },
  // Nobody is left to receive this answer, so it shows only in the log and the metrics.
  ClientGone: {
    status: 408,
    code: "client_gone",
    title: "The client left before its answer",
    detail: "Keep the connection open until the answer has come.",
  },
  AlreadyTaken: {
    status: 409,
    code: "already_taken",
    title: "A value that must be unique is taken",
    detail: ({ fields }) =>
      `There already is one with the same ${fields.join(" and ") || "values"}.`,
    extras: ({ fields }) => ({ errors: fields.map((path) => ({ path, message: "is taken" })) }),
  },
  BodyTooLarge: {
    status: 413,
    code: "body_too_large",
    title: "The body is too large",
    detail: ({ limit }) => `Send at most ${limit}.`,
  },
  UnsupportedMediaType: {
    status: 415,
    code: "unsupported_media_type",
    title: "The body's type is not supported",
    detail: ({ expected }) => `Send the header \`Content-Type: ${expected}\`.`,
  },
  UnsupportedEncoding: {
    status: 415,
    code: "unsupported_encoding",
    title: "The body's Content-Encoding is not supported",
    detail: ({ accepted }) => `Send it uncompressed${accepted === "gzip" ? ", or as gzip" : ""}.`,
    headers: ({ accepted }) => ({ "Accept-Encoding": accepted }),
  },
  ExpectationFailed: {
    status: 417,
    code: "expectation_failed",
    title: "The Expect header can't be met",
    detail: "Send `Expect: 100-continue`, or leave the header out.",
  },
  HeadersTooLarge: {
    status: 431,
    code: "headers_too_large",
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
    headers: retryAfter(1),
  },
  QuotaUsedUp: {
    status: 503,
    code: "share_used_up",
    level: "warn",
    title: "Too many of your requests are waiting",
    detail: "Nothing was changed. Send fewer at once, and try again shortly.",
    headers: retryAfter(1),
  },
  Draining: {
    status: 503,
    code: "draining",
    title: "This instance is stopping",
    detail: "Use another one.",
    headers: retryAfter(1),
  },
  StorageUnavailable: {
    status: 503,
    code: "storage_unavailable",
    level: "error",
    title: "The database is out of reach",
    detail: "Try again shortly. A write that was under way may or may not have been stored.",
    headers: retryAfter(1),
  },
  StorageTimedOut: {
    status: 503,
    code: "query_timeout",
    level: "warn",
    title: "The database took too long",
    detail: "It was stopped and changed nothing. Narrow the request, or try again shortly.",
    headers: retryAfter(1),
  },
};
