import { randomUUID } from "node:crypto";
import type { Context, MiddlewareHandler } from "hono";
import type { AppEnv } from "../env.ts";
import { Problem } from "../problem.ts";

/** A proxy's own id is kept, so that both logs can be searched for it. */
const requestIdOf = (c: Context): string => {
  const given = c.req.header("x-request-id");
  return given && /^[\w.=-]{1,128}$/.test(given) ? given : randomUUID();
};

/** The loggable part of a failure. Its detail may quote the request, and is left out. */
export const failureFields = ({ context, mapping, error, cause }: Problem): object => ({
  context,
  code: mapping.code,
  cause: "cause" in error ? error.cause : undefined,
  error: cause,
});

/** One line a request. The query string holds tags and search words, so it is never logged. */
export const requestLog: MiddlewareHandler<AppEnv> = async (c, next) => {
  const started = performance.now();
  const requestId = requestIdOf(c);
  c.set("requestId", requestId);
  await next();

  const { method, path } = c.req;
  const { status } = c.res;
  const problem = c.error && Problem.from(c.error);
  const ms = Math.round((performance.now() - started) * 10) / 10;
  const userId = c.get("caller")?.userId;
  const line = { context: "http", requestId, method, path, status, ms, userId };
  c.get("log")[problem?.mapping.level ?? "info"](
    problem ? { ...line, ...failureFields(problem) } : line,
    `${method} ${path} ${status}`,
  );
};
