import type { OpenAPIHono } from "@hono/zod-openapi";
import { packageVersion } from "../infrastructure/package.ts";

export type Documented = Pick<OpenAPIHono, "getOpenAPI31Document" | "openAPIRegistry">;

/** The OpenAPI document, generated from the routes' contracts. */
export const openApiDocument = (app: Documented): object => {
  app.openAPIRegistry.registerComponent("securitySchemes", "bearer", {
    type: "http",
    scheme: "bearer",
    description: "A JWT from `POST /login`, without the quotes around it, or a personal token.",
  });
  app.openAPIRegistry.registerComponent("securitySchemes", "password", {
    type: "oauth2",
    description: "Your username and password. Leave the client fields empty.",
    flows: { password: { tokenUrl: "/oauth/token", refreshUrl: "/oauth/token", scopes: {} } },
  });
  app.openAPIRegistry.registerComponent("securitySchemes", "metrics", {
    type: "http",
    scheme: "bearer",
    description: "Only for /metrics: the token in the service's configuration.",
  });
  return app.getOpenAPI31Document({
    openapi: "3.1.0",
    info: {
      title: "Tagger",
      version: packageVersion(),
      description: "Store texts and links under tags, and find them by any combination of tags.",
      license: { name: "MIT", url: "https://opensource.org/license/mit" },
    },
    servers: [{ url: "/" }],
    tags: [
      { name: "Classic", description: "The routes of servant-template, wire-compatible for good." },
      { name: "Contents", description: "Store, find, edit and delete." },
      { name: "Tags", description: "Count, complete, rename and remove." },
      { name: "Import and export", description: "Bring a collection in, and take it out." },
      { name: "Logins", description: "Get, refresh, list and end logins." },
      { name: "Account", description: "Your account and its password." },
      { name: "Personal tokens", description: "Long-lived tokens for scripts." },
      { name: "Administration", description: "Admins manage accounts, and can't read contents." },
      { name: "Operations", description: "For whoever runs the service." },
    ],
  });
};
