import { z } from "@hono/zod-openapi";
import { brand } from "../../../domain/brand.ts";
import type { TagCount } from "../../../domain/contents/content-repository.ts";
import { everything } from "../../../domain/contents/query/query.ts";
import { existingTagSchema, tagSchema } from "../../../domain/contents/tag.ts";
import { type Key, keyOf, textSchema } from "../../../domain/text.ts";
import { contracts, json, jsonBody } from "../../contract.ts";
import { readPage } from "../../cursor.ts";
import { implement, type Routes } from "../../routes.ts";
import { affectedSchema, pageParameters, pageSchema } from "../../schemas.ts";
import type { Services } from "../../services.ts";
import { filterParameters, queryFrom } from "./filter.ts";

const tags = ["Tags"];

const tagCount = z
  .object({ name: z.string(), count: z.int() })
  .openapi("Tag", { example: { name: "to read", count: 12 } });

const placeSchema = z.object({
  key: textSchema.transform((text): Key => brand(text)),
  count: z.int32(),
});

const routes = contracts({
  listTags: {
    method: "get",
    path: "/v1/tags",
    tags,
    summary: "Count and complete tags",
    description: "With `tag` or `q`, only the contents that match are counted.",
    access: "read",
    request: {
      query: z.strictObject({
        prefix: textSchema.optional().meta({ description: "How the tags start, in any case." }),
        ...filterParameters,
        order: z.enum(["count", "name"]).default("count"),
        ...pageParameters,
      }),
    },
    responses: { 200: json("A page of tags.", pageSchema(tagCount).openapi("TagPage")) },
    fails: ["InvalidQuery", "InvalidCursor"],
  },
  renameTag: {
    method: "post",
    path: "/v1/tags/rename",
    tags,
    summary: "Rename a tag, or merge it into another",
    access: "write",
    request: {
      body: jsonBody(
        z
          .strictObject({ from: existingTagSchema, to: tagSchema })
          .openapi("Rename", { example: { from: "typescript", to: "TypeScript" } }),
      ),
    },
    responses: { 200: json("It is done.", affectedSchema) },
  },
  deleteTag: {
    method: "delete",
    path: "/v1/tags",
    tags,
    summary: "Take a tag off every content",
    access: "write",
    request: { query: z.strictObject({ name: existingTagSchema.meta({ example: "to read" }) }) },
    responses: { 200: json("It is done.", affectedSchema) },
  },
});

export const tagRoutes = ({ contents }: Services): Routes<typeof routes> =>
  implement(routes, {
    async listTags(c) {
      const parameters = c.req.valid("query");
      const { order, prefix = "" } = parameters;
      const listing = { query: queryFrom(parameters), prefix: keyOf(prefix.trimStart()), order };
      const { items, nextCursor } = await readPage(parameters, {
        scope: `tags ${order}`,
        placeSchema,
        read: (after, limit) =>
          contents.listTags(c.get("caller").userId, { ...listing, after, limit }),
        placeOf: ({ key, count }: TagCount) => ({ key, count }),
      });
      return c.json({ items: items.map(({ name, count }) => ({ name, count })), nextCursor }, 200);
    },

    async renameTag(c) {
      const retagging = { add: [], remove: [], rename: c.req.valid("json") };
      const affected = await contents.retag(c.get("caller").userId, everything, retagging);
      return c.json({ affected }, 200);
    },

    async deleteTag(c) {
      const retagging = { add: [], remove: [c.req.valid("query").name] };
      const affected = await contents.retag(c.get("caller").userId, everything, retagging);
      return c.json({ affected }, 200);
    },
  });
