import type { RouteConfig, z } from "@hono/zod-openapi";
import type { ErrorRow } from "../problems/error-table.ts";
import { oauthCode, oauthErrorSchema, oauthStatus, speaksOAuth } from "../problems/oauth-error.ts";
import { PROBLEM_TYPE } from "../problems/problem.ts";

const retryAfter = {
  "Retry-After": { description: "Seconds to wait.", schema: { type: "integer" } },
} as const;

/** The OpenAPI entries for a route's rows of the error table. */
export const problemResponses = (
  path: string,
  errors: ErrorRow[],
  problemSchema: z.ZodType,
): RouteConfig["responses"] => {
  const isOAuth = speaksOAuth(path);
  const rows = [...new Set(errors)].map((row) =>
    isOAuth ? { ...row, status: oauthStatus(row), code: oauthCode(row) } : row,
  );

  const responseFor = (status: number) => ({
    description: rows
      .filter((row) => row.status === status)
      .map(({ code, title }) => `- \`${code}\`: ${title}.`)
      .join("\n"),
    headers: status === 429 || status === 503 ? retryAfter : undefined,
    content: isOAuth
      ? { "application/json": { schema: oauthErrorSchema } }
      : { [PROBLEM_TYPE]: { schema: problemSchema } },
  });
  return Object.fromEntries(rows.map(({ status }) => [status, responseFor(status)]));
};
