import type { MiddlewareHandler } from "hono";
import type { AppEnv } from "../env.ts";
import { Problem } from "../problem.ts";

/** Lets through only a caller with a valid bearer token. */
export const guard: MiddlewareHandler<AppEnv> = async (c, next) => {
  const [, token] = /^Bearer +(.+)$/i.exec(c.req.header("authorization") ?? "") ?? [];
  if (!token) throw new Problem({ kind: "MissingToken" });
  c.set("caller", await c.var.services.authentication.identify(token));
  await next();
};
