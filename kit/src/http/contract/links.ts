import { z } from "@hono/zod-openapi";
import type { Context } from "hono";
import type { AppEnv } from "../env.ts";
import type { Contract } from "./contract.ts";

/** Puts the path of `public_url` before a route's path, for a `Location` header or a cookie. */
export const publicPath = (c: Context<AppEnv>, path: string): string =>
  c.get("runtime").basePath + path;

/** The actions that a caller may take on an item, by operation id. */
export type Links = Record<string, { method: string; href: string }>;

/** The OpenAPI schema of `Links`. */
export const linksSchema: z.ZodType<Links> = z
  .record(z.string(), z.object({ method: z.string(), href: z.string() }))
  .openapi("Links", { description: "What you may do with the item, by operation id." });

/**
 * Makes a link to each contract that passes `isAllowed`, with its path parameters filled in.
 * `search` is a query string to append, and `basePath` is the runtime's.
 */
export const linksTo = <Id extends string, C extends Contract>(
  contracts: Record<Id, C>,
  isAllowed: (contract: C, operationId: Id) => boolean,
  parameters: Record<string, string>,
  search = "",
  basePath = "",
): Links => {
  const links: Links = {};
  for (const id in contracts) {
    const { method, path } = contracts[id];
    if (!isAllowed(contracts[id], id)) continue;
    const filled = path.replace(/\{(\w+)\}/g, (whole, name) => parameters[name] ?? whole);
    links[id] = { method: method.toUpperCase(), href: basePath + filled + search };
  }
  return links;
};
