import { z } from "@hono/zod-openapi";
import type { ErrorRow } from "./error-table.ts";

// OAuth clients expect errors in the form of RFC 6749 §5.2, not as problems.

export type OAuthError = { error: string; error_description: string };

export const oauthErrorSchema: z.ZodType<OAuthError> = z
  .object({ error: z.string(), error_description: z.string() })
  .openapi("OAuthError", { description: "An error, as in RFC 6749 §5.2." });

export const speaksOAuth = (path: string): boolean => path.startsWith("/oauth/");

type Row = Pick<ErrorRow, "status" | "oauthCode">;

/** OAuth reserves 401 for an unknown client program, and has no 415. Both become 400. */
export const oauthStatus = ({ status }: Row): number =>
  [401, 415].includes(status) ? 400 : status;

export const oauthCode = ({ status, oauthCode }: Row): string => {
  if (status === 429 || status === 503) return "temporarily_unavailable";
  return oauthCode ?? (status === 500 ? "server_error" : "invalid_request");
};

/** The description may hold only printable ASCII, without quotes and backslashes. */
export const oauthError = (row: Row, description: string): OAuthError => ({
  error: oauthCode(row),
  error_description: description.replace(/[^ !#-[\]-~]/g, "?"),
});
