import { OpenAPIHono } from "@hono/zod-openapi";
import type { UnionToIntersection } from "hono/utils/types";
import type { CoreDependencies } from "../domain/dependencies.ts";
import type { CoreConfig } from "../infrastructure/config/settings.ts";
import type { Contract, Contracts } from "./contract/contract.ts";
import { openApiDocument } from "./contract/openapi.ts";
import type { Routes, SchemasOf } from "./contract/routes.ts";
import { serveRoutes } from "./contract/serve-routes.ts";
import type { AppEnv, Runtime } from "./env.ts";
import { loadLimit } from "./middleware/load-limit.ts";
import { methods, unmatched } from "./middleware/methods.ts";
import { requestLog } from "./middleware/request-log.ts";
import { standardHeaders } from "./middleware/standard-headers.ts";
import { Problem } from "./problems/problem.ts";
import type { Services } from "./problems/services.ts";
import { adminRoutes } from "./routes/accounts/admin.ts";
import { browserSessionRoutes } from "./routes/accounts/browser-session.ts";
import { loginRoutes } from "./routes/accounts/logins.ts";
import { meRoutes } from "./routes/accounts/me.ts";
import { oauthRoutes } from "./routes/accounts/oauth.ts";
import { personalTokenRoutes } from "./routes/accounts/personal-tokens.ts";
import { registrationRoutes } from "./routes/accounts/registration.ts";
import { docsRoutes } from "./routes/docs.ts";
import { operationRoutes } from "./routes/operations.ts";
import type { WebSockets } from "./server/upgrades.ts";

/** What a feature adds to the app. */
export type AppPart = {
  routes?: readonly Routes[];
  /** Serves what has no contract, such as files. */
  mount?: (app: OpenAPIHono<AppEnv>, services: never, runtime: Runtime) => void;
  webSockets?: (services: never, runtime: Runtime) => WebSockets;
  /** Changes the contracts of other routes, such as by a parameter or an error. */
  amend?: (contract: Contract, operationId: string) => Contract;
  /** The parameter that `amend` gives to shareable routes, for the typed client. */
  ownerParameter?: string;
};

const coreRoutes = [
  oauthRoutes,
  browserSessionRoutes,
  loginRoutes,
  meRoutes,
  personalTokenRoutes,
  adminRoutes,
  operationRoutes,
];

type RoutesOf<Part extends AppPart> =
  typeof registrationRoutes | NonNullable<Part["routes"]>[number] | (typeof coreRoutes)[number];

type OwnerParameterOf<Part> = Part extends { ownerParameter: infer Name extends string }
  ? Name
  : never;

/** The app with these parts, typed for `hono/client`. */
export type AppOf<Part extends AppPart> = OpenAPIHono<
  AppEnv,
  UnionToIntersection<SchemasOf<RoutesOf<Part>, OwnerParameterOf<Part>>> & {}
>;

// The documentation keeps this order: getting in, what the service is for, and then the rest.
const routesOf = (parts: readonly AppPart[]): Routes[] => [
  registrationRoutes,
  ...parts.flatMap(({ routes = [] }) => routes),
  ...coreRoutes,
];

const contractsOf = (routes: Routes, parts: readonly AppPart[], config: CoreConfig): Contracts =>
  Object.fromEntries(
    Object.entries(routes.contracts(config)).map(([id, given]) => [
      id,
      parts.reduce((contract, { amend }) => amend?.(contract, id) ?? contract, given),
    ]),
  );

export const documentOf = (
  parts: readonly AppPart[],
  config: CoreConfig,
): ReturnType<typeof openApiDocument> =>
  openApiDocument(
    Object.assign({}, ...routesOf(parts).map((routes) => contractsOf(routes, parts, config))),
  );

export const webSocketsOf = (
  parts: readonly AppPart[],
  services: Services<CoreDependencies>,
  runtime: Runtime,
): WebSockets =>
  // The type of a feature has checked that it needs no more than there is.
  Object.assign({}, ...parts.map(({ webSockets }) => webSockets?.(services as never, runtime)));

// Left percent-encoded: a decoded line break would slip past `*` middleware and into the log.
const getPath = ({ url }: Request): string => /^[^/]*\/\/[^/]*([^?#]*)/.exec(url)?.[1] ?? "/";

export const createApp = <Part extends AppPart>(
  parts: readonly Part[],
  services: Services<CoreDependencies>,
  runtime: Runtime,
): AppOf<Part> => {
  const { config } = runtime;
  const app = new OpenAPIHono<AppEnv>({ getPath });

  app.use((c, next) => {
    c.set("runtime", runtime);
    return next();
  });
  app.use(requestLog);
  app.use(standardHeaders(config.api.cors_origins));
  app.use(methods(app));
  app.use(loadLimit(config.api.max_requests));
  app.onError((error, c) => Problem.from(error).toResponse(c.req.path));
  app.notFound((c) => {
    const problem = unmatched(app, c.req.method, c.req.path);
    c.error = problem;
    return problem.toResponse(c.req.path);
  });

  app.route(
    "/",
    docsRoutes(() => documentOf(parts, config)),
  );
  for (const routes of routesOf(parts)) {
    serveRoutes(app, contractsOf(routes, parts, config), routes.answer, services);
  }
  // The type of a feature has checked that it needs no more than there is.
  for (const { mount } of parts) mount?.(app, services as never, runtime);
  return app;
};
