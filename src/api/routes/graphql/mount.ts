import type { OpenAPIHono } from "@hono/zod-openapi";
import type { Context } from "hono";
import type { AppEnv, Runtime } from "../../env.ts";
import { JSON_TYPE, strictBody } from "../../middleware/strict-body.ts";
import type { Answer } from "./http.ts";
import { operationsFor } from "./load.ts";
import type { GraphqlServices } from "./needs.ts";

export const mountGraphql = (
  app: OpenAPIHono<AppEnv>,
  services: GraphqlServices,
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
