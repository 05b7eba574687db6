import { OpenAPIHono } from "@hono/zod-openapi";
import { cors } from "hono/cors";
import type { Config } from "../infrastructure/config/schema.ts";
import type { Logger } from "../infrastructure/logging.ts";
import type { Dependencies } from "./dependencies.ts";
import type { AppEnv } from "./env.ts";
import { requestLog } from "./middleware/request-log.ts";
import { Problem } from "./problem.ts";
import { bulkRoutes } from "./routes/bulk.ts";
import { classicAccountRoutes } from "./routes/classic-accounts.ts";
import { classicContentRoutes } from "./routes/classic-contents.ts";
import { contentRoutes } from "./routes/contents.ts";
import { docsRoutes } from "./routes/docs.ts";
import { healthRoutes } from "./routes/health.ts";
import { tagRoutes } from "./routes/tags.ts";
import { hoistServices, type Services } from "./services.ts";
import { unmatched } from "./unmatched.ts";

const addRoutes = (app: OpenAPIHono<AppEnv>, services: Services, config: Config) =>
  app
    .route("/", classicAccountRoutes(services, config.auth))
    .route("/", classicContentRoutes(services))
    .route("/", contentRoutes(services))
    .route("/", bulkRoutes(services))
    .route("/", tagRoutes(services))
    .route("/", healthRoutes());

/** Pass this type to `hc` of `hono/client` to get a typed client. */
export type App = ReturnType<typeof addRoutes>;

// Left percent-encoded: a decoded line break would slip past `*` middleware and into the log.
const getPath = ({ url }: Request): string => /^[^/]*\/\/[^/]*([^?#]*)/.exec(url)?.[1] ?? "/";

export const createApp = (dependencies: Dependencies, config: Config, log: Logger): App => {
  const services = hoistServices(dependencies);
  const { cors_origins: origins } = config.api;
  const app = new OpenAPIHono<AppEnv>({ getPath });

  app.use((c, next) => {
    c.set("services", services);
    c.set("log", log);
    return next();
  });
  app.use(requestLog);
  app.use(
    cors({
      origin: origins.includes("*") ? "*" : origins,
      allowHeaders: ["Authorization", "Content-Type", "If-Match", "If-None-Match"],
      exposeHeaders: ["X-Request-Id", "Retry-After", "ETag", "Location"],
      maxAge: 7200,
    }),
  );
  app.route("/", docsRoutes(app));
  app.onError((error) => Problem.from(error).toResponse());
  app.notFound((c) => {
    const problem = unmatched(app, c.req.method, c.req.path);
    c.error = problem;
    return problem.toResponse();
  });
  return addRoutes(app, services, config);
};
