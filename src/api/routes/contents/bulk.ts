import { z } from "@hono/zod-openapi";
import type { ContentDependencies } from "../../../domain/contents/content-repository.ts";
import type { Query } from "../../../domain/contents/query/query.ts";
import { existingTagSchema, tagKeyOf, tagsSchema } from "../../../domain/contents/tag.ts";
import { idSchema } from "../../../domain/id.ts";
import { isBlank } from "../../../domain/text.ts";
import { contracts, json, jsonBody } from "../../contract/contract.ts";
import { implement, type Routes } from "../../contract/routes.ts";
import { affectedSchema, contentSection as section } from "./content-schemas.ts";
import { contentErrors as errors } from "./errors.ts";
import { queryFrom, querySchema } from "./filter.ts";
import { contentGrants } from "./grants.ts";

export const bulkChangeDocs: { description: string; example: Record<string, unknown> } = {
  description: "Either `ids` or `q`, with either `addTags` and `removeTags`, or `delete`.",
  example: { q: 'tag:"to read"', addTags: ["done"], removeTags: ["to read"] },
};

const bulkChange = z
  .strictObject({
    ids: z.array(idSchema<"Content">()).optional(),
    q: querySchema.refine((q) => !isBlank(q), "must not be blank").optional(),
    addTags: tagsSchema.optional(),
    removeTags: z.array(existingTagSchema).max(500, "must be at most 500 tags").optional(),
    delete: z.literal(true, "must be true, or left out").optional(),
  })
  .refine(
    ({ ids, q }) => (ids === undefined) !== (q === undefined),
    "must have either `ids` or `q`",
  )
  .refine(
    (change) => Boolean(change.addTags ?? change.removeTags) !== Boolean(change.delete),
    "must have either `addTags` and `removeTags` (one will do) or `delete`",
  )
  .refine(
    ({ addTags = [], removeTags = [] }) =>
      !addTags.some((tag) => removeTags.includes(tagKeyOf(tag))),
    { path: ["removeTags"], error: "must not name a tag of `addTags`" },
  )
  .openapi("BulkChange", bulkChangeDocs);

const routes = contracts({
  changeContents: {
    method: "post",
    path: "/v1/contents/bulk",
    section,
    summary: "Tag, untag or delete many contents at once",
    description: "All or nothing. Ids that name none of your contents are passed over.",
    access: "write",
    request: { body: jsonBody(bulkChange) },
    responses: { 200: json("It is done.", affectedSchema) },
    fails: [errors.InvalidQuery, errors.TooManyTags, errors.LibraryFull],
  },
});

export const bulkRoutes: Routes<typeof routes, ContentDependencies> = implement(
  routes,
  contentGrants,
  {
    async changeContents(c, { contents }) {
      const {
        ids,
        q,
        addTags = [],
        removeTags = [],
        delete: deletes,
        ...options
      } = c.req.valid("json");
      const selection: Query = ids ? { kind: "ids", ids: new Set(ids) } : queryFrom({ q });
      const affected = await (deletes
        ? contents.removeAll(selection, options)
        : contents.retag(selection, { add: addTags, remove: removeTags }));
      return c.json({ affected }, 200);
    },
  },
);
