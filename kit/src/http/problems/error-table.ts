import type { ContentfulStatusCode } from "hono/utils/http-status";

export type Failure = { kind: string };

/** What is wrong with one field of a request. */
export type Fault = { path: string; message: string };

/** What a failure means in HTTP. Without its argument, this is the row of any failure. */
export type ErrorRow<Of = never> = {
  status: ContentfulStatusCode;
  /** Part of the public contract: clients branch on it. */
  code: string;
  /** Its name under /oauth, if RFC 6749 has a special one. */
  oauthCode?: "invalid_grant" | "unauthorized_client" | "unsupported_grant_type";
  /** Of its line in the log, if not `info`. */
  level?: "warn" | "error";
  title: string;
  /** Says how to mend the request. */
  detail: string | ((error: Of) => string);
  headers?: (error: Of) => Record<string, string>;
  /** Further members of the problem. */
  extras?: (error: Of) => { errors?: Fault[]; [member: string]: unknown };
};

/** A row for each of these failures. Leaving one out does not compile. */
export type ErrorTable<Of> = {
  [Kind in (Of & Failure)["kind"]]: ErrorRow<Extract<Of, { kind: Kind }>>;
};

/** The `headers` of a row that tells the client when to try again. */
export const retryAfter = (seconds: number) => (): Record<string, string> => ({
  "Retry-After": String(seconds),
});

/** The row for an id that names nothing which the caller can see. */
export const notFound = (code: string, noun: string): ErrorRow<Failure> => ({
  status: 404,
  code,
  title: `No such ${noun}`,
  detail: `No ${noun} that you can see has this id.`,
});

/** The row for a change to something that the caller can see, and someone else has made. */
export const notAuthor = (noun: string): ErrorRow<Failure> => ({
  status: 403,
  code: "not_author",
  title: `This ${noun} is someone else's`,
  detail: "Only its author can change or delete it.",
});
