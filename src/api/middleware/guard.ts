import type { Context, MiddlewareHandler } from "hono";
import { type Access, rules } from "../../domain/accounts/access.ts";
import type { AppEnv } from "../env.ts";
import { Problem } from "../problem.ts";

export const bearerToken = (c: Context): string => {
  const [, token] = /^Bearer +(.+)$/i.exec(c.req.header("authorization") ?? "") ?? [];
  if (!token) throw new Problem({ kind: "MissingToken" });
  return token;
};

/** Lets through only a caller whom the rule allows. */
export const guard =
  (access: Access): MiddlewareHandler<AppEnv> =>
  async (c, next) => {
    const caller = await c.get("services").authentication.identify(bearerToken(c));
    c.set("caller", caller);
    const { allows, needs } = rules[access];
    if (!allows(caller)) throw new Problem({ kind: "Forbidden", needs });
    await next();
  };
