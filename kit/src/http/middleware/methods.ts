import type { Hono, MiddlewareHandler } from "hono";
import { type Problem, problem } from "../problems/problem.ts";

type App = Pick<Hono, "router" | "routes">;

const METHODS = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE"];

const PREFLIGHT = {
  "Access-Control-Allow-Methods": METHODS.join(", "),
  // The wildcard doesn't cover Authorization.
  "Access-Control-Allow-Headers":
    "Authorization, Content-Type, Content-Encoding, Cache-Control, If-Match, If-None-Match, " +
    "Last-Event-ID, X-Request-Id, *",
  "Access-Control-Max-Age": "7200",
};

/** The methods of a path. A literal path, such as /things/bulk, gets none from /things/:id. */
const allowedAt = ({ router, routes }: App, path: string): string[] => {
  const isLiteral = routes.some((route) => route.path === path);
  const allowed = METHODS.filter((name) => {
    const method = name === "HEAD" ? "GET" : name;
    return router
      .match(method, path)[0]
      .some(
        ([[, route]]) => route.method === method && !(isLiteral && route.path.endsWith("/:id")),
      );
  });
  return allowed.length > 0 ? [...allowed, "OPTIONS"] : [];
};

/** Why no route took a request: the path is unknown, or known only for other methods. */
export const unmatched = (app: App, method: string, path: string): Problem => {
  const allowed = allowedAt(app, path);
  return problem(
    allowed.length === 0 || allowed.includes(method)
      ? { kind: "RouteNotFound" }
      : { kind: "MethodNotAllowed", allowed },
  );
};

/** Answers OPTIONS, and keeps a literal path from falling through to an /:id route. */
export const methods = (app: App): MiddlewareHandler => {
  let methodsByPath: Map<string, string[]> | undefined;
  return (c, next) => {
    const { method, path } = c.req;
    // Built at the first request, since the routes are added after this middleware.
    methodsByPath ??= new Map(
      app.routes
        .filter((route) => route.method !== "ALL")
        .map((route) => [route.path, allowedAt(app, route.path)]),
    );
    if (methodsByPath.get(path)?.includes(method) === false) throw unmatched(app, method, path);
    if (method !== "OPTIONS") return next();
    const Allow = allowedAt(app, path).join(", ");
    // A preflight passes on any path, so that the page can read the 404 that follows.
    if (!Allow && !c.req.header("origin")) throw unmatched(app, method, path);
    return Promise.resolve(new Response(null, { status: 204, headers: { ...PREFLIGHT, Allow } }));
  };
};
