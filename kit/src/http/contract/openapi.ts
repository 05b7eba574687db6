import { OpenAPIHono, type RouteConfig } from "@hono/zod-openapi";
import { manifestOf } from "../../runtime/project.ts";
import type { Guard } from "../access/guard.ts";
import type { Runtime } from "../env.ts";
import type { Contract } from "./contract.ts";

/**
 * A replacer for JSON.stringify. zod-openapi leaves a regular expression's flags, such as `/i`, at
 * the end of its pattern, which then matches nothing. JSON Schema implies the flag `u` and can't
 * express the others, so a pattern with any other flag is left out.
 */
function withoutFlags(this: { type?: unknown }, key: string, value: unknown): unknown {
  const isOfString = [this.type].flat().includes("string");
  if (key !== "pattern" || !isOfString || typeof value !== "string") return value;
  const [, source, flags] = /^(.*[^\\])\/([dgimsuvy]+)$/.exec(value) ?? [];
  if (!flags) return value;
  return flags === "u" ? source : undefined;
}

/** The OpenAPI document, generated from the routes' contracts. */
export const openApiDocument = (
  { project, basePath }: Runtime,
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
  const document = generator.getOpenAPI31Document({
    openapi: "3.1.0",
    info: {
      title: project.title,
      version,
      description,
      license: { name: license, url: `https://spdx.org/licenses/${license}` },
    },
    servers: [{ url: basePath || "/" }],
    tags: [...new Set(routes.flatMap(({ contract }) => contract.section ?? []))],
  });
  return JSON.parse(JSON.stringify(document, withoutFlags));
};
