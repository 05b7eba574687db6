import { OpenAPIHono } from "@hono/zod-openapi";
import { manifest } from "../../infrastructure/package.ts";
import { TITLE } from "../../infrastructure/project.ts";
import type { Contracts } from "./contract.ts";
import { toRouteConfig } from "./route-config.ts";

/** The OpenAPI document, generated from the routes' contracts. */
export const openApiDocument = (
  contracts: Contracts,
): ReturnType<OpenAPIHono["getOpenAPI31Document"]> => {
  const generator = new OpenAPIHono();
  const registry = generator.openAPIRegistry;
  for (const [id, contract] of Object.entries(contracts)) {
    registry.registerPath(toRouteConfig(id, contract));
  }
  registry.registerComponent("securitySchemes", "bearer", {
    type: "http",
    scheme: "bearer",
    description: "A JWT from `POST /login`, without the quotes around it, or a personal token.",
  });
  registry.registerComponent("securitySchemes", "password", {
    type: "oauth2",
    description: "Your username and password. Leave the client fields empty.",
    flows: { password: { tokenUrl: "/oauth/token", refreshUrl: "/oauth/token", scopes: {} } },
  });
  registry.registerComponent("securitySchemes", "metrics", {
    type: "http",
    scheme: "bearer",
    description: "Only for /metrics: the token in the service's configuration.",
  });
  const { version, description, license } = manifest();
  return generator.getOpenAPI31Document({
    openapi: "3.1.0",
    info: {
      title: TITLE,
      version,
      description,
      license: { name: license, url: `https://spdx.org/licenses/${license}` },
    },
    servers: [{ url: "/" }],
    tags: [...new Set(Object.values(contracts).map(({ section }) => section))],
  });
};
