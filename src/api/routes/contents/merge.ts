import { z } from "@hono/zod-openapi";
import { idSchema } from "#kit/domain";
import { contracts, implement, json, jsonBody } from "#kit/http";
import { MAX_MERGED } from "../../../domain/contents/merge.ts";
import type { Routes } from "../../permit.ts";
import { group } from "../groups/scope.ts";
import { contentJson, contentSchema, contentSection as section } from "./content-schemas.ts";
import { contentErrors as errors } from "./errors.ts";
import { etagHeader, etagOf, jsonWithEtag } from "./etag.ts";
import { contentGrants } from "./grants.ts";

const mergeRequest = z
  .strictObject({
    ids: z
      .array(idSchema<"Content">(), "must be a list of ids")
      .max(MAX_MERGED, `must be at most ${MAX_MERGED} ids`)
      .refine((ids) => new Set(ids).size >= 2, "must be at least 2 different ids")
      .meta({ minItems: 2, uniqueItems: true }),
    publish: z.boolean("must be true or false").default(true).meta({
      description: "With `false`, refuses if a share would show a text that it now keeps out.",
    }),
  })
  .openapi("Merge");

const routes = contracts(section, {
  mergeContents: {
    method: "post",
    path: "/v1/contents/merge",
    summary: "Make one content of several",
    description:
      "The oldest stays, with all their tags and each different text. The others go to the trash.",
    access: "write",
    request: { query: z.strictObject({ group }), body: jsonBody(mergeRequest) },
    responses: { 200: { ...json("The content that stays.", contentSchema), headers: etagHeader } },
    fails: [
      errors.ContentNotFound,
      errors.TooManyTags,
      errors.MessageTooLong,
      errors.LibraryFull,
      errors.WouldPublish,
    ],
  },
});

export const mergeRoutes: Routes<typeof routes> = implement(routes, contentGrants, {
  async mergeContents(c, { contents }) {
    const { ids, publish } = c.req.valid("json");
    const content = await contents.merge(ids, { publish });
    return jsonWithEtag(contentJson(content), etagOf(content.value));
  },
});
