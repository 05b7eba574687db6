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
  oauthCode?: "invalid_grant" | "unsupported_grant_type";
  level: "info" | "warn" | "error";
  title: string;
  /** Says how to mend the request. */
  detail: string | ((error: Of) => string);
  headers?: (error: Of) => Record<string, string>;
  /** Further members of the problem. */
  extras?: (error: Of) => { errors?: Fault[]; position?: number };
};

/** A row for each of these failures. Leaving one out does not compile. */
export type ErrorTable<Of> = {
  [Kind in (Of & Failure)["kind"]]: ErrorRow<Extract<Of, { kind: Kind }>>;
};

export const retryAfter = (seconds: number) => (): Record<string, string> => ({
  "Retry-After": String(seconds),
});
