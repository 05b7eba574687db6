import type { MiddlewareHandler } from "hono";
import { problem } from "../problems/problem.ts";

/** A busy instance is still alive, and that is when its metrics matter most. */
export const isShedUnderLoad = (path: string): boolean =>
  path !== "/healthcheck" && path !== "/metrics";

/** Refuses at once what would only wait in a longer and longer queue. */
export const loadLimit = (maxRequests: number): MiddlewareHandler => {
  let open = 0;
  return async (c, next) => {
    if (open >= maxRequests && isShedUnderLoad(c.req.path)) {
      throw problem({ kind: "Overloaded" });
    }
    open += 1;
    try {
      await next();
    } finally {
      open -= 1;
    }
  };
};
