import { createRequire } from "node:module";
import { Hono } from "hono";
import { encodingFor } from "../server/compression.ts";
import { qualityOf, varyOn } from "../server/negotiation.ts";
import { staticFile } from "../server/static-file.ts";

// The page's links are relative, so that they work under any `public_url`.
const pageFor = (title: string) => `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title} API</title>
    <link rel="icon" href="docs/favicon-32x32.png">
    <link rel="stylesheet" href="docs/swagger-ui.css">
  </head>
  <body>
    <div id="docs"></div>
    <script src="docs/swagger-ui-bundle.js"></script>
    <script src="docs/start.js"></script>
  </body>
</html>
`;

// Without `validatorUrl: null`, Swagger UI sends the document's address to a public validator.
const start = `SwaggerUIBundle({ url: "openapi.json", dom_id: "#docs", validatorUrl: null });\n`;

const swaggerFiles = ["swagger-ui-bundle.js", "swagger-ui.css", "favicon-32x32.png"];

/** Swagger UI, served from its package so that it works offline, and the document it shows. */
export const docsRoutes = (title: string, generate: () => object): Hono => {
  let generated: object | undefined;
  const document = () => {
    generated ??= generate();
    return generated;
  };

  const router = new Hono()
    .get("/openapi.json", async (c) => {
      const { headers, whole } = encodingFor(c);
      return new Response(await whole(JSON.stringify(document())), {
        headers: { ...headers, "Content-Type": "application/json" },
      });
    })
    .get("/docs/start.js", (c) => c.body(start, 200, { "Content-Type": "text/javascript" }))
    .get("/docs", (c) => {
      c.header("Vary", varyOn("Accept").Vary);
      return qualityOf(c.req.header("accept"), "text/html") > 0
        ? c.html(pageFor(title))
        : c.json(document());
    });

  for (const name of swaggerFiles) {
    const path = createRequire(import.meta.url).resolve(`swagger-ui-dist/${name}`);
    router.get(`/docs/${name}`, staticFile(path, "max-age=3600"));
  }
  return router;
};
