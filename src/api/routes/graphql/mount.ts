import { join } from "node:path";
import type { OpenAPIHono } from "@hono/zod-openapi";
import type { Context } from "hono";
import type { AppEnv, Runtime, UpgradeHandler, WebSockets } from "#kit/http";
import { JSON_TYPE, qualityOf, staticFile, strictBody } from "#kit/http";
import { project } from "../../../project.ts";
import type { Services } from "../../services.ts";
import type { HttpHandler } from "./http.ts";

// The GraphQL libraries are imported, and the schema is built, at the first request, so that they
// don't slow down the service's start.

const operationsFor = async (services: Services, runtime: Runtime) =>
  (await import("./operation.ts")).createOperations(services, runtime);

const isFromBrowser = ({ req }: Context<AppEnv>) =>
  req.query("query") === undefined && qualityOf(req.header("accept"), "text/html") > 0;

export const mountGraphql = (
  app: OpenAPIHono<AppEnv>,
  services: Services,
  runtime: Runtime,
): void => {
  const load = async () =>
    (await import("./http.ts")).overHttp(await operationsFor(services, runtime));
  let loaded: Promise<HttpHandler> | undefined;
  const answer = async (c: Context<AppEnv>) => {
    loaded ??= load();
    return (await loaded)(c);
  };
  const explorer = staticFile(join(project.root, "dist/web/graphql.html"), "no-store");
  app.get("/graphql", (c, next) => (isFromBrowser(c) ? explorer(c, next) : answer(c)));
  app.post("/graphql", strictBody(JSON_TYPE), answer);
};

export const graphqlSockets = (services: Services, runtime: Runtime): WebSockets => {
  const load = async () => {
    const { socketServer } = await import("./socket-server.ts");
    const operations = await operationsFor(services, runtime);
    return socketServer({ authentication: services.authentication, operations, runtime });
  };
  let loading: Promise<UpgradeHandler> | undefined;
  return {
    async "/graphql"(request, socket, head) {
      loading ??= load();
      await (await loading)(request, socket, head);
    },
  };
};
