import type { ContentfulStatusCode } from "hono/utils/http-status";

export type Failure = { kind: string };

/** What is wrong with one field of a request. */
export type Fault = { path: string; message: string };

/**
 * One row of an error table: the HTTP answer to one kind of failure. `Of` is that failure's type.
 * Plain `ErrorRow` stands for any row.
 */
export type ErrorRow<Of = never> = {
  status: ContentfulStatusCode;
  /** Part of the public contract: clients branch on it. */
  code: string;
  /** The error's name on /oauth routes, if RFC 6749 has a special one. */
  oauthCode?: "invalid_grant" | "unauthorized_client" | "unsupported_grant_type";
  /** The level at which the failure is logged. The default is `info`. */
  level?: "warn" | "error";
  title: string;
  /** Says how to mend the request. */
  detail: string | ((error: Of) => string);
  headers?: (error: Of) => Record<string, string>;
  /** Extra fields for the problem's JSON body. */
  extras?: (error: Of) => { errors?: Fault[]; [member: string]: unknown };
};

/** A row for each `kind` in the union of failures `Of`. Leaving one out does not compile. */
export type ErrorTable<Of> = {
  [Kind in (Of & Failure)["kind"]]: ErrorRow<Extract<Of, { kind: Kind }>>;
};

/** Makes a row's `headers`, with a Retry-After of so many seconds. */
export const retryAfter = (seconds: number) => (): Record<string, string> => ({
  "Retry-After": String(seconds),
});

/** Makes the 404 row for an id that doesn't exist, or that the caller may not see. */
export const notFound = (code: string, noun: string): ErrorRow<Failure> => ({
  status: 404,
  code,
  title: `No such ${noun}`,
  detail: `No ${noun} that you can see has this id.`,
});

/** Makes the 403 row for an attempt to change an item that someone else has written. */
export const notAuthor = (noun: string): ErrorRow<Failure> => ({
  status: 403,
  code: "not_author",
  title: `This ${noun} is someone else's`,
  detail: "Only its author can change or delete it.",
});
