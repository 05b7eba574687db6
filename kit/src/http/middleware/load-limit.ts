import type { MiddlewareHandler } from "hono";
import type { AppEnv } from "../env.ts";
import { problem } from "../problems/problem.ts";

/** The liveness check and the metrics are never refused, since they matter most under load. */
export const isShedUnderLoad = (path: string): boolean =>
  path !== "/healthcheck" && path !== "/metrics";

/** Answers 503 at once while `maxRequests` requests are open, so that no queue builds up. */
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
      // A request counts until its answer is sent. An answer without a socket never emits "close".
      const answer = c.env?.outgoing;
      if (answer?.socket && !answer.closed && !c.get("isEndless")) answer.once("close", release);
      else release();
    }
  };
};
