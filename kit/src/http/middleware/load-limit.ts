import type { MiddlewareHandler } from "hono";
import type { AppEnv } from "../env.ts";
import { problem } from "../problems/problem.ts";

/** A busy instance is still alive, and that is when its metrics matter most. */
export const isShedUnderLoad = (path: string): boolean =>
  path !== "/healthcheck" && path !== "/metrics";

/** Refuses at once what would only wait in a longer and longer queue. */
export const loadLimit = (maxRequests: number): MiddlewareHandler<AppEnv> => {
  let open = 0;
  const release = () => {
    open -= 1;
  };
  return async (c, next) => {
    if (open >= maxRequests && isShedUnderLoad(c.req.path)) {
      throw problem({ kind: "Overloaded" });
    }
    open += 1;
    try {
      await next();
    } finally {
      // An answer is under way until the client has taken it. One without a socket never closes.
      const answer = c.env?.outgoing;
      if (answer?.socket && !answer.closed && !c.get("isEndless")) answer.once("close", release);
      else release();
    }
  };
};
