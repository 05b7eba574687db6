import { readFileSync } from "node:fs";

export const document = JSON.parse(readFileSync("openapi.json", "utf8"));

export const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({
    ...operation,
    path,
    method: method.toUpperCase(),
  })),
);

/** A path with its parameters filled in. */
export const filled = (path, params) => path.replace(/\{(\w+)\}/g, (_, name) => params[name]);
