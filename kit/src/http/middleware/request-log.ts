import { randomUUID } from "node:crypto";
import type { Context, MiddlewareHandler } from "hono";
import { matchedRoutes } from "hono/route";
import type { Project } from "../../runtime/project.ts";
import type { AppEnv, Runtime } from "../env.ts";
import { Problem } from "../problems/problem.ts";

export type HeaderOf = (name: string) => string | undefined;

/** Whether a text holds the start of one of the project's own secrets, or of a JWT. */
const holdsSecret = (text: string, { secretPrefix }: Project): boolean =>
  new RegExp(`${secretPrefix}[a-z]_|eyJ`).test(text);

/**
 * Uses the X-Request-Id that a proxy has sent, so that one id finds the request in both logs. If
 * there is none, or it is malformed or might hold a secret, a new id is made.
 */
export const requestIdOf = (
  header: HeaderOf,
  { project, config: { metrics } }: Runtime,
): string => {
  const given = header("x-request-id");
  if (!given || !/^[\w.=:|+/@#,;~!$*(){}[\]-]{1,200}$/.test(given)) return randomUUID();
  const credentials = `${header("authorization")} ${header("cookie")} ${metrics.token}`;
  const isSecret =
    holdsSecret(given, project) ||
    (metrics.token && given.includes(metrics.token)) ||
    (given.length >= 16 && credentials.includes(given));
  return isSecret ? randomUUID() : given;
};

/** The fields to log for a problem. Its `detail` may quote the request, and is left out. */
export const failureFields = ({ context, row, error, cause }: Problem): object => ({
  context,
  code: row.code,
  cause: "cause" in error ? error.cause : undefined,
  error: cause,
});

const routePatternOf = (c: Context): string =>
  matchedRoutes(c).find(({ method }) => method !== "ALL")?.path ?? "unmatched";

const ID_PARAMETER = /^:(id|\w+Id)$/;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** Any part of a URL may hold a secret, so the log gets the route's pattern with only ids filled in. */
const loggablePath = (pattern: string, path: string): string => {
  if (!pattern.includes(":")) return pattern;
  const sent = path.split("/");
  return pattern
    .split("/")
    .map((part, n) => (ID_PARAMETER.test(part) && UUID.test(sent[n] ?? "") ? sent[n] : part))
    .join("/");
};

/** Puts the runtime and a request id into the context, and logs and measures each request. */
export const requestLog =
  (runtime: Runtime): MiddlewareHandler<AppEnv> =>
  async (c, next) => {
    const started = performance.now();
    const { log, metrics } = runtime;
    const requestId = requestIdOf((name) => c.req.header(name), runtime);
    c.set("runtime", runtime);
    c.set("requestId", requestId);
    await next();

    const { method } = c.req;
    const pattern = routePatternOf(c);
    const path = loggablePath(pattern, c.req.path);
    const { status } = c.res;
    const problem = c.error && Problem.from(c.error);
    const elapsed = performance.now() - started;
    metrics.observe(method, pattern, status, elapsed / 1000);
    const ms = Math.round(elapsed * 10) / 10;
    const userId = c.get("userId");
    const line = { context: "http", requestId, method, path, status, ms, userId };
    log[problem?.level ?? "info"](
      problem ? { ...line, ...failureFields(problem) } : line,
      `${method} ${path} ${status}`,
    );
  };
