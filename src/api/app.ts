import { OpenAPIHono } from "@hono/zod-openapi";
import type { Config } from "../infrastructure/config/schema.ts";
import type { Dependencies } from "./dependencies.ts";
import type { AppEnv, Runtime } from "./env.ts";
import { loadLimit } from "./middleware/load-limit.ts";
import { requestLog } from "./middleware/request-log.ts";
import { standardHeaders } from "./middleware/standard-headers.ts";
import { Problem } from "./problem.ts";
import { adminRoutes } from "./routes/accounts/admin.ts";
import { browserSessionRoutes } from "./routes/accounts/browser-session.ts";
import { classicAccountRoutes } from "./routes/accounts/classic.ts";
import { loginRoutes } from "./routes/accounts/logins.ts";
import { meRoutes } from "./routes/accounts/me.ts";
import { oauthRoutes } from "./routes/accounts/oauth.ts";
import { personalTokenRoutes } from "./routes/accounts/personal-tokens.ts";
import { bulkRoutes } from "./routes/contents/bulk.ts";
import { classicContentRoutes } from "./routes/contents/classic.ts";
import { contentRoutes } from "./routes/contents/contents.ts";
import { eventRoutes } from "./routes/contents/events.ts";
import { tagRoutes } from "./routes/contents/tags.ts";
import { transferRoutes } from "./routes/contents/transfer.ts";
import { docsRoutes } from "./routes/docs.ts";
import { operationRoutes } from "./routes/operations.ts";
import { webRoutes } from "./routes/web.ts";
import { hoistServices, type Services } from "./services.ts";
import { unmatched } from "./unmatched.ts";

const addRoutes = (app: OpenAPIHono<AppEnv>, services: Services, config: Config) =>
  app
    .route("/", classicAccountRoutes(services, config.auth))
    .route("/", classicContentRoutes(services))
    .route("/", contentRoutes(services))
    .route("/", bulkRoutes(services))
    .route("/", tagRoutes(services))
    .route("/", transferRoutes(services))
    .route("/", eventRoutes(services))
    .route("/", oauthRoutes(services))
    .route("/", browserSessionRoutes(services))
    .route("/", loginRoutes(services))
    .route("/", meRoutes(services, config.auth))
    .route("/", personalTokenRoutes(services))
    .route("/", adminRoutes(services, config.auth))
    .route("/", operationRoutes(services));

/** Pass this type to `hc` of `hono/client` to get a typed client. */
export type App = ReturnType<typeof addRoutes>;

// Left percent-encoded: a decoded line break would slip past `*` middleware and into the log.
const getPath = ({ url }: Request): string => /^[^/]*\/\/[^/]*([^?#]*)/.exec(url)?.[1] ?? "/";

export const createApp = (dependencies: Dependencies, runtime: Runtime): App => {
  const { config } = runtime;
  const services = hoistServices(dependencies);
  const app = new OpenAPIHono<AppEnv>({ getPath });

  app.use((c, next) => {
    c.set("services", services);
    c.set("runtime", runtime);
    return next();
  });
  app.use(requestLog);
  app.use(standardHeaders(config.api.cors_origins));
  app.use(loadLimit(config.api.max_requests));
  app.route("/", docsRoutes(app));
  app.route("/", webRoutes());
  app.onError((error, c) => Problem.from(error).toResponse(c.req.path));
  app.notFound((c) => {
    const problem = unmatched(app, c.req.method, c.req.path);
    c.error = problem;
    return problem.toResponse(c.req.path);
  });
  return addRoutes(app, services, config);
};
