import { z } from "@hono/zod-openapi";
import type { Context } from "hono";
import { JSON_TYPE } from "../middleware/strict-body.ts";
import type { Fault } from "../problems/error-table.ts";
import { problem } from "../problems/problem.ts";
import type { Contract } from "./contract.ts";

/** Converts one of Zod's issues into entries for a problem's `errors`. */
export const faultsIn = (issue: z.core.$ZodIssue): Fault[] =>
  issue.code === "unrecognized_keys"
    ? issue.keys.map((key) => ({
        path: [...issue.path, key.toWellFormed()].join("."),
        message: "is not known here; check its spelling",
      }))
    : [{ path: issue.path.join(".") || "body", message: issue.message }];

export const refuseInvalid = (
  parsed: { success: true } | { success: false; error: z.ZodError },
): undefined => {
  if (parsed.success) return undefined;
  throw problem({ kind: "InvalidRequest", errors: parsed.error.issues.flatMap(faultsIn) });
};

/** A parameter that is given once becomes a string, and a repeated one becomes an array. */
const queryOf = ({ req }: Context): object =>
  req.url.includes("?")
    ? Object.fromEntries(
        Object.entries(req.queries()).map(([name, all]) => [name, all.length === 1 ? all[0] : all]),
      )
    : {};

/** Reads only the headers that a schema names, and keys them as the schema spells them. */
const headersNamedBy = (schema: z.ZodType): ((c: Context) => object) => {
  const object = schema instanceof z.ZodPipe ? schema.in : schema;
  const names = Object.keys(object instanceof z.ZodObject ? object.shape : {});
  return ({ req }) => {
    const headers: Record<string, string> = {};
    for (const name of names) {
      const value = req.header(name);
      if (value !== undefined) headers[name] = value;
    }
    return headers;
  };
};

type Part = {
  target: "query" | "param" | "header" | "json";
  schema: z.ZodType;
  read: (c: Context, json: unknown) => unknown;
};

const partsOf = ({ query, params, headers, body }: NonNullable<Contract["request"]>): Part[] => {
  const media = body?.content[JSON_TYPE];
  const json = media && "schema" in media && media.schema;
  const parts: (Part | false | undefined)[] = [
    query && { target: "query", schema: query, read: queryOf },
    params && { target: "param", schema: params, read: (c) => c.req.param() },
    headers instanceof z.ZodType && {
      target: "header",
      schema: headers,
      read: headersNamedBy(headers),
    },
    json instanceof z.ZodType && {
      target: "json",
      schema: json,
      read: (_, given) => given,
    },
  ];
  return parts.filter((part) => !!part);
};

/** Parses synchronously, which is faster, unless the schema has an asynchronous check. */
const parse = (schema: z.ZodType, given: unknown) => {
  try {
    return schema.safeParse(given);
  } catch (thrown) {
    if (thrown instanceof z.core.$ZodAsyncError) return schema.safeParseAsync(given);
    throw thrown;
  }
};

/**
 * Parses a request's query, path, headers and JSON for `c.req.valid`. Hono's own validators do the
 * same, but copy every header and never use Zod's compiled parsers.
 */
export const validatorOf = (
  request: Contract["request"] = {},
): ((c: Context, json: unknown) => Promise<void>) => {
  const parts = partsOf(request);
  return async (c, json) => {
    for (const { target, schema, read } of parts) {
      const parsing = parse(schema, read(c, json));
      const parsed = parsing instanceof Promise ? await parsing : parsing;
      refuseInvalid(parsed);
      // The contract's types say what each schema gives.
      c.req.addValidatedData(target, parsed.data as object);
    }
  };
};
