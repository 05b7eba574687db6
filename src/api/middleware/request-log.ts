import { randomUUID } from "node:crypto";
import type { Context, MiddlewareHandler } from "hono";
import { matchedRoutes } from "hono/route";
import type { AppEnv } from "../env.ts";
import { Problem } from "../problems/problem.ts";

/** A proxy's own id is kept, so that both logs can be searched for it. */
const requestIdOf = (c: Context): string => {
  const given = c.req.header("x-request-id");
  return given && /^[\w.=-]{1,128}$/.test(given) ? given : randomUUID();
};

/** The loggable part of a failure. Its detail may quote the request, and is left out. */
export const failureFields = ({ context, row, error, cause }: Problem): object => ({
  context,
  code: row.code,
  cause: "cause" in error ? error.cause : undefined,
  error: cause,
});

const routePatternOf = (c: Context): string =>
  matchedRoutes(c).find(({ method }) => method !== "ALL")?.path ?? "unmatched";

/** One line and one measurement a request. The query string may hold private text, and is left out. */
export const requestLog: MiddlewareHandler<AppEnv> = async (c, next) => {
  const started = performance.now();
  const requestId = requestIdOf(c);
  c.set("requestId", requestId);
  await next();

  const { method, path } = c.req;
  const { status } = c.res;
  const problem = c.error && Problem.from(c.error);
  const elapsed = performance.now() - started;
  const { log, metrics } = c.get("runtime");
  metrics?.observe(method, routePatternOf(c), status, elapsed / 1000);
  const ms = Math.round(elapsed * 10) / 10;
  const userId = c.get("userId");
  const line = { context: "http", requestId, method, path, status, ms, userId };
  log[problem?.row.level ?? "info"](
    problem ? { ...line, ...failureFields(problem) } : line,
    `${method} ${path} ${status}`,
  );
};
