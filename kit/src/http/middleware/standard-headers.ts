import type { MiddlewareHandler } from "hono";
import type { AppEnv } from "../env.ts";

type Header = [name: string, value: string];

// One policy for the API, the web client and Swagger UI: nothing inline, nothing from elsewhere.
const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "img-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join("; ");

const ALWAYS: Header[] = [
  ["Content-Security-Policy", CONTENT_SECURITY_POLICY],
  // Browsers heed this only over HTTPS.
  ["Strict-Transport-Security", "max-age=15552000"],
  ["X-Content-Type-Options", "nosniff"],
  ["X-Frame-Options", "DENY"],
  ["Referrer-Policy", "no-referrer"],
  ["Cache-Control", "no-store"],
  [
    "Access-Control-Expose-Headers",
    "X-Request-Id, Retry-After, ETag, Location, Content-Disposition, WWW-Authenticate, *",
  ],
];

const corsHeaders = (origin: string, allowed: string[]): Header[] => {
  if (allowed.includes("*")) return [["Access-Control-Allow-Origin", "*"]];
  const vary: Header = ["Vary", "Origin"];
  return allowed.includes(origin) ? [vary, ["Access-Control-Allow-Origin", origin]] : [vary];
};

export const headersFor = (
  requestId: string,
  origin: string | undefined,
  corsOrigins: string[],
): Header[] => [["X-Request-Id", requestId], ...ALWAYS, ...corsHeaders(origin ?? "", corsOrigins)];

const addMissing = (headers: Header[], answer: Response): void => {
  for (const [name, value] of headers)
    if (!answer.headers.has(name)) answer.headers.set(name, value);
};

/**
 * Sets the request id and the security and CORS headers, unless the answer has its own. Hono's
 * middleware for these turns each answer into a full web Response, which costs more than a small
 * query.
 */
export const standardHeaders =
  (corsOrigins: string[]): MiddlewareHandler<AppEnv> =>
  (c, next) => {
    const headers = headersFor(c.get("requestId"), c.req.header("origin"), corsOrigins);
    const outgoing = c.env?.outgoing;
    if (!outgoing) return next().then(() => addMissing(headers, c.res));
    for (const [name, value] of headers) outgoing.setHeader(name, value);
    return next();
  };
