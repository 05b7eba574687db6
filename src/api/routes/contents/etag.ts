import { hash } from "node:crypto";
import { z } from "@hono/zod-openapi";
import type { TypedResponse } from "hono";
import type { Contract } from "#kit/http";
import type { Content } from "../../../domain/contents/content.ts";
import { type Precondition, unconditional } from "../../../domain/contents/content-edit.ts";

type Conditions = { "If-Match"?: string; "If-None-Match"?: string };

const ifNoneMatch = z
  .string()
  .optional()
  .meta({ description: "Go ahead only if this is not the ETag." });

export const readConditions: z.ZodObject<{ "If-None-Match": typeof ifNoneMatch }> = z.object({
  "If-None-Match": ifNoneMatch,
});

export const etagHeader: z.ZodObject<{ ETag: z.ZodString }> = z.object({ ETag: z.string() });

export const notModified: { description: string; headers: typeof etagHeader } = {
  description: "It hasn't changed.",
  headers: etagHeader,
};

export const etagOfText = (text: string): string => `"${hash("sha256", text).slice(0, 24)}"`;

export const etagOf = ({ message, tags, updatedAt }: Content): string =>
  etagOfText(JSON.stringify([message, tags, updatedAt]));

/** The same as `c.json(body, 200, { ETag })`, without the cost of a `Headers` object. */
export const jsonWithEtag = <Body>(
  body: Body,
  ETag: string,
): Response & TypedResponse<Body, 200, "json"> =>
  // The cast gives Hono the body's type, which it can't infer from a string.
  new Response(JSON.stringify(body), {
    headers: { "Content-Type": "application/json", ETag },
  }) as Response & TypedResponse<Body, 200, "json">;

// `W/` and quotes are ignored, since a compressing proxy adds the first and a shell drops the
// second.
const bare = (etag: string): string => etag.trim().replace(/^W\/|"/g, "");

/** Whether an If-Match or If-None-Match header names this ETag. */
export const matchesEtag = (header: string | undefined, etag: string | undefined): boolean =>
  header !== undefined &&
  etag !== undefined &&
  header.split(",").some((given) => ["*", bare(etag)].includes(bare(given)));

export const preconditionFrom = (conditions: Conditions): Precondition => {
  const { "If-Match": match, "If-None-Match": noneMatch } = conditions;
  if (match === undefined && noneMatch === undefined) return unconditional;
  return (current) => {
    const etag = current && etagOf(current);
    return (match === undefined || matchesEtag(match, etag)) && !matchesEtag(noneMatch, etag);
  };
};

/**
 * Documents `If-None-Match` and 304 in a list's contract. The types are loose on purpose, so that a
 * typed client needn't deal with either.
 */
export const listConditions: { parameters: Contract["parameters"]; responses: object } = {
  parameters: [{ name: "If-None-Match", in: "header", schema: { type: "string" } }],
  responses: { 304: notModified },
};
