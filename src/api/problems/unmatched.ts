import type { Hono } from "hono";
import { type Problem, problem } from "./problem.ts";

const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"];

/** Why no route took a request: the path is unknown, or known only for other methods. */
export const unmatched = (
  { router }: Pick<Hono, "router">,
  method: string,
  path: string,
): Problem => {
  const allowed = METHODS.filter((candidate) =>
    router.match(candidate, path)[0].some(([[, route]]) => route.method === candidate),
  );
  return problem(
    allowed.length === 0 || allowed.includes(method)
      ? { kind: "RouteNotFound" }
      : { kind: "MethodNotAllowed", allowed },
  );
};
