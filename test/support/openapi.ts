import { readFileSync } from "node:fs";

export const document = JSON.parse(readFileSync("openapi.json", "utf8"));

export const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({
    ...operation,
    path,
    method: method.toUpperCase(),
  })),
);

const PARAMETER = /\{([^}]+)\}/g;

export const parameterNamesIn = (path) => [...path.matchAll(PARAMETER)].map(([, name]) => name);

/** A path with its parameters filled in. */
export const filled = (path, params) =>
  path.replace(PARAMETER, (_, name) => encodeURIComponent(String(params[name]).toWellFormed()));

/** Whether an operation takes no token, needs one, or takes one or none. */
export const accessOf = ({ security }) => {
  if (!security.some(({ bearer }) => bearer)) return "public";
  return security.some((scheme) => Object.keys(scheme).length === 0) ? "optional" : "guarded";
};

/** A schema, or the one that it refers to. */
export const resolve = (schema) =>
  schema.$ref ? document.components.schemas[schema.$ref.split("/").at(-1)] : schema;
