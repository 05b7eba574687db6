import { OpenAPIHono, type RouteConfig } from "@hono/zod-openapi";
import { manifestOf, type Project } from "../../runtime/project.ts";
import type { Guard } from "../access/guard.ts";
import type { Contract } from "./contract.ts";

/** The OpenAPI document, generated from the routes' contracts. */
export const openApiDocument = (
  project: Project,
  routes: { contract: Contract; config: RouteConfig }[],
  securitySchemes: Guard<never, unknown>["securitySchemes"],
): ReturnType<OpenAPIHono["getOpenAPI31Document"]> => {
  const generator = new OpenAPIHono();
  const registry = generator.openAPIRegistry;
  for (const { config } of routes) registry.registerPath(config);
  for (const [name, scheme] of Object.entries(securitySchemes)) {
    registry.registerComponent("securitySchemes", name, scheme);
  }
  registry.registerComponent("securitySchemes", "metrics", {
    type: "http",
    scheme: "bearer",
    description: "Only for /metrics: the token in the service's configuration.",
  });
  const { version, description, license } = manifestOf(project);
  return generator.getOpenAPI31Document({
    openapi: "3.1.0",
    info: {
      title: project.title,
      version,
      description,
      license: { name: license, url: `https://spdx.org/licenses/${license}` },
    },
    servers: [{ url: "/" }],
    tags: [...new Set(routes.flatMap(({ contract }) => contract.section ?? []))],
  });
};
