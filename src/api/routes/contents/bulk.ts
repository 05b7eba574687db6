import { z } from "@hono/zod-openapi";
import { idSchema, isBlank } from "#kit/domain";
import { contracts, implement, json, jsonBody } from "#kit/http";
import type { Query } from "../../../domain/contents/query/query.ts";
import { existingTagSchema, MAX_TAGS, tagKeyOf, tagsSchema } from "../../../domain/contents/tag.ts";
import type { Routes } from "../../permit.ts";
import { group } from "../groups/scope.ts";
import { affectedSchema, contentSection as section, TRASH_HELP } from "./content-schemas.ts";
import { contentErrors as errors } from "./errors.ts";
import { looseField, queryFrom, querySchema } from "./filter.ts";
import { contentGrants } from "./grants.ts";

const bulkChange = z
  .strictObject({
    ids: z.array(idSchema<"Content">()).optional(),
    q: querySchema.refine((q) => !isBlank(q), "must not be blank").optional(),
    loose: looseField.optional(),
    addTags: tagsSchema.optional(),
    removeTags: z
      .array(existingTagSchema)
      .max(MAX_TAGS, `must be at most ${MAX_TAGS} tags`)
      .optional(),
    delete: z.literal(true, "must be true, or left out").optional(),
    trash: z.boolean("must be true or false").optional().meta({ description: TRASH_HELP }),
    moveTo: z
      .union([z.literal("me"), idSchema<"Owner">()], 'must be a group\'s id, or "me"')
      .optional()
      .meta({ description: "The library to move them to, with their dates." }),
  })
  .refine(
    ({ ids, q }) => (ids === undefined) !== (q === undefined),
    "must have either `ids` or `q`",
  )
  .refine(
    (change) =>
      [change.addTags ?? change.removeTags, change.delete, change.moveTo].filter(Boolean).length ===
      1,
    "must have either `addTags` and `removeTags` (one will do), `delete` or `moveTo`",
  )
  .refine(
    ({ addTags = [], removeTags = [] }) =>
      !addTags.some((tag) => removeTags.includes(tagKeyOf(tag))),
    { path: ["removeTags"], error: "must not name a tag of `addTags`" },
  )
  .refine((change) => !change.trash || change.delete, {
    path: ["trash"],
    error: "must come with `delete`",
  })
  .openapi("BulkChange", {
    description:
      "Either `ids` or `q`, with either `addTags` and `removeTags`, `delete` or `moveTo`.",
    example: { q: 'tag:"to read"', addTags: ["done"], removeTags: ["to read"] },
  });

const routes = contracts(section, {
  changeContents: {
    method: "post",
    path: "/v1/contents/bulk",
    summary: "Tag, untag, delete or move many contents at once",
    description: "All or nothing. Ids that name none of your contents are passed over.",
    access: "write",
    request: { query: z.strictObject({ group }), body: jsonBody(bulkChange) },
    responses: { 200: json("It is done.", affectedSchema) },
    fails: [errors.InvalidQuery, errors.TooManyTags, errors.LibraryFull],
  },
});

export const bulkRoutes: Routes<typeof routes> = implement(routes, contentGrants, {
  async changeContents(c, { contents, move }) {
    const change = c.req.valid("json");
    const { ids, addTags = [], removeTags = [], trash, moveTo } = change;
    const selection: Query = ids ? { kind: "ids", ids: new Set(ids) } : queryFrom(change);
    const apply = () => {
      if (moveTo) return move(selection, moveTo);
      if (change.delete) return contents.removeAll(selection, { trash });
      return contents.retag(selection, { add: addTags, remove: removeTags });
    };
    return c.json({ affected: await apply() }, 200);
  },
});
