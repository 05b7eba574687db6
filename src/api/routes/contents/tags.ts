import { z } from "@hono/zod-openapi";
import { textSchema } from "#kit/domain";
import {
  contracts,
  flagParameter,
  implement,
  json,
  jsonBody,
  pageParameters,
  pageSchema,
} from "#kit/http";
import { existingTagSchema } from "../../../domain/contents/tag.ts";
import type { Routes } from "../../permit.ts";
import { group } from "../groups/scope.ts";
import { affectedSchema, PUBLISH_HELP, renameSchema } from "./content-schemas.ts";
import { contentErrors as errors } from "./errors.ts";
import { etagHeader, listConditions } from "./etag.ts";
import { filterParameters, queryFrom, refuseAmbiguousPlus } from "./filter.ts";
import { contentGrants } from "./grants.ts";
import { answerList } from "./list-answer.ts";
import { readTagPage } from "./tag-pages.ts";

const section = { name: "Tags", description: "Count, complete, rename and remove." };

const tagCount = z
  .object({ name: z.string(), count: z.int() })
  .openapi("Tag", { example: { name: "to read", count: 12 } });

const routes = contracts(section, {
  listTags: {
    method: "get",
    path: "/v1/tags",
    summary: "Count and complete tags",
    description:
      "With a filter, only the contents that match are counted. `loose` holds for `prefix` and `contains` too.",
    access: "read",
    middleware: refuseAmbiguousPlus,
    request: {
      query: z.strictObject({
        prefix: textSchema.optional().meta({ description: "How the tags start, in any case." }),
        contains: textSchema.optional().meta({ description: "Any part of them, in any case." }),
        ...filterParameters,
        order: z.enum(["count", "name"]).default("count"),
        ...pageParameters,
        group,
      }),
    },
    parameters: listConditions.parameters,
    responses: {
      200: {
        ...json("A page of tags.", pageSchema(tagCount).openapi("TagPage")),
        headers: etagHeader,
      },
      ...listConditions.responses,
    },
    fails: [errors.InvalidQuery],
  },
  renameTag: {
    method: "post",
    path: "/v1/tags/rename",
    summary: "Rename a tag, or merge it into another",
    description: "The library's shares, pinned searches and trash get the new name too.",
    access: "write",
    request: { query: z.strictObject({ group }), body: jsonBody(renameSchema) },
    responses: { 200: json("It is done.", affectedSchema) },
    fails: [errors.WouldPublish, errors.LibraryFull],
  },
  deleteTag: {
    method: "delete",
    path: "/v1/tags",
    summary: "Take a tag off every content",
    access: "write",
    middleware: refuseAmbiguousPlus,
    request: {
      query: z.strictObject({
        name: existingTagSchema.meta({ example: "to read" }),
        publish: flagParameter(PUBLISH_HELP),
        group,
      }),
    },
    responses: { 200: json("It is done.", affectedSchema) },
    fails: [errors.WouldPublish],
  },
});

export const tagRoutes: Routes<typeof routes> = implement(routes, contentGrants, {
  async listTags(c, { contents }) {
    const parameters = c.req.valid("query");
    const request = { ...parameters, query: queryFrom(parameters) };
    const { items, nextCursor } = await readTagPage(contents, request);
    return answerList(c, {
      items: items.map(({ name, count }) => ({ name, count })),
      nextCursor,
    });
  },

  renameTag: async (c, { contents }) =>
    c.json({ affected: await contents.changeTag(c.req.valid("json")) }, 200),

  async deleteTag(c, { contents }) {
    const { name, publish } = c.req.valid("query");
    return c.json({ affected: await contents.changeTag({ from: name, publish }) }, 200);
  },
});
