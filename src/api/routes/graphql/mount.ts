import type { OpenAPIHono } from "@hono/zod-openapi";
import type { Context } from "hono";
import type { AppEnv, Runtime, UpgradeHandler, WebSockets } from "#kit/http";
import { JSON_TYPE, strictBody } from "#kit/http";
import type { Services } from "../../services.ts";
import type { Answer } from "./http.ts";

// The libraries load, and the schema is built, at the first request. A start should not wait for that.

const operationsFor = async (services: Services, runtime: Runtime) =>
  (await import("./operation.ts")).createOperations(services, runtime);

export const mountGraphql = (
  app: OpenAPIHono<AppEnv>,
  services: Services,
  runtime: Runtime,
): void => {
  const load = async () =>
    (await import("./http.ts")).overHttp(await operationsFor(services, runtime));
  let loaded: Promise<Answer> | undefined;
  const answer = async (c: Context<AppEnv>) => {
    loaded ??= load();
    return (await loaded)(c);
  };
  app.get("/graphql", answer);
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
