import { OpenAPIHono, type z } from "@hono/zod-openapi";
import type { Context } from "hono";
import type { UnionToIntersection } from "hono/utils/types";
import type { Guard } from "./access/guard.ts";
import type { Contracts } from "./contract/contract.ts";
import { openApiDocument } from "./contract/openapi.ts";
import { toRouteConfig } from "./contract/route-config.ts";
import type { RoutesFor, SchemasOf } from "./contract/routes.ts";
import { type Route, serveRoute } from "./contract/serve-route.ts";
import type { AppEnv, Runtime } from "./env.ts";
import { loadLimit } from "./middleware/load-limit.ts";
import { methods, unmatched } from "./middleware/methods.ts";
import { requestLog } from "./middleware/request-log.ts";
import { standardHeaders } from "./middleware/standard-headers.ts";
import { Problem, problemSchemaWith } from "./problems/problem.ts";
import { docsRoutes } from "./routes/docs.ts";

/** The app that serves these routes, typed for `hono/client`. */
export type AppOf<R> = OpenAPIHono<AppEnv, UnionToIntersection<SchemasOf<R>> & {}>;

type Parts<Services, Access extends string, Permit, R> = {
  runtime: Runtime;
  services: Services;
  guard: Guard<Access, Permit>;
  /** The OpenAPI document lists the routes in this order. */
  routes: R[];
  /** The OpenAPI schemas of the fields that the error table's `extras` add to a problem. */
  problemFields?: z.ZodRawShape;
  /** Can replace a problem before it is sent, where it means something else for this request. */
  mapProblem?: (problem: Problem, c: Context<AppEnv>) => Problem;
};

// The path stays percent-encoded: a decoded line break would bypass `*` middleware and be logged.
const getPath = ({ url }: Request): string => /^[^/]*\/\/[^/]*([^?#]*)/.exec(url)?.[1] ?? "/";

/**
 * Makes a Hono app that serves the routes, their OpenAPI document and Swagger UI. Plain Hono routes
 * can be added to it afterwards.
 */
export const createHttpApp = <
  Services,
  Access extends string,
  Permit,
  R extends RoutesFor<Services, Permit, Contracts<Access>>,
>(
  parts: Parts<Services, Access, Permit, R>,
): AppOf<R> => {
  const { runtime, services, guard, problemFields, mapProblem } = parts;
  const { project, config } = runtime;
  const app = new OpenAPIHono<AppEnv>({ getPath });

  app.use(requestLog(runtime));
  app.use(standardHeaders(config.api.cors_origins));
  app.use(methods(app));
  app.use(loadLimit(config.api.max_requests));

  const refuse = (problem: Problem, c: Context<AppEnv>) => {
    c.error = problem;
    return problem.toResponse(c.req.path);
  };
  app.onError((error, c) => {
    const problem = Problem.from(error);
    return refuse(mapProblem?.(problem, c) ?? problem, c);
  });
  app.notFound((c) => refuse(unmatched(app, c.req.method, c.req.path), c));

  const problemSchema = problemSchemaWith(problemFields);
  const routes = parts.routes.flatMap(({ contracts, answer }) =>
    Object.entries(contracts).map(
      ([id, contract]): Route<Access, Permit> => ({
        contract,
        config: toRouteConfig(id, contract, guard, problemSchema),
        handle: (c, permit) => answer(id, c, services, permit),
      }),
    ),
  );
  app.route(
    "/",
    docsRoutes(project.title, () => openApiDocument(runtime, routes, guard.securitySchemes)),
  );
  for (const route of routes) serveRoute(app, guard, route);
  return app;
};
