import { z } from "@hono/zod-openapi";
import { idSchema, instantSchema } from "#kit/domain";
import {
  contracts,
  cursorAt,
  idParameter,
  implement,
  json,
  jsonBody,
  pageParameters,
  pageSchema,
  placeIn,
  timeSchema,
  uuidSchema,
} from "#kit/http";
import { isFull } from "../../../domain/contents/content-repository.ts";
import { KEPT_DAYS } from "../../../domain/trash/trash.ts";
import type { Routes } from "../../permit.ts";
import { affectedSchema, contentJson } from "../contents/content-schemas.ts";
import { group } from "../groups/scope.ts";
import { trashErrors } from "./errors.ts";
import { trashGrants } from "./grants.ts";

const PAGE_BYTES = 2 ** 20;

const section = {
  name: "Trash",
  description: `Contents that were deleted with \`trash\`, kept for ${KEPT_DAYS} days.`,
};

const entrySchema = z
  .object({
    id: uuidSchema,
    message: z.string(),
    tags: z.array(z.string()),
    createdAt: timeSchema,
    updatedAt: timeSchema,
    deletedAt: timeSchema,
  })
  .openapi("TrashEntry");

const restoreRequest = z
  .strictObject({
    ids: z.array(idSchema<"Content">()).optional(),
    deletedAt: instantSchema
      .optional()
      .meta({ description: "An entry's, to restore all that went with it." }),
    all: z.literal(true, "must be true, or left out").optional(),
  })
  .refine(
    (given) => Object.keys(given).length === 1,
    "must have one of `ids`, `deletedAt` and `all`",
  )
  .openapi("Restore", {
    description: "One of `ids`, `deletedAt` and `all`.",
    example: { all: true },
  });

const placeSchema = z.object({ deletedAt: instantSchema, id: idSchema<"Content">() });

const query = z.strictObject({ group });

const routes = contracts(section, {
  listTrash: {
    method: "get",
    path: "/v1/trash",
    summary: "List what is in the trash",
    description: "A page ends early once it has 1 MiB of text. Read on until `nextCursor` is null.",
    access: "read",
    request: { query: z.strictObject({ ...pageParameters, group }) },
    responses: {
      200: json("A page, last deleted first.", pageSchema(entrySchema).openapi("TrashPage")),
    },
  },
  restoreFromTrash: {
    method: "post",
    path: "/v1/trash/restore",
    summary: "Bring contents back, with their ids and dates",
    description:
      "Ids that are not in the trash are passed over. A content whose id has been taken gets a new one.",
    access: "write",
    request: { query, body: jsonBody(restoreRequest) },
    responses: { 200: json("They are back.", affectedSchema) },
  },
  emptyTrash: {
    method: "delete",
    path: "/v1/trash",
    summary: "Delete all that is in the trash, for good",
    access: "write",
    request: { query },
    responses: { 204: { description: "It is empty." } },
  },
  dropFromTrash: {
    method: "delete",
    path: "/v1/trash/{id}",
    summary: "Delete one entry, for good",
    access: "write",
    request: { params: idParameter<"Content">(), query },
    responses: { 204: { description: "It is gone." } },
    fails: [trashErrors.NotInTrash],
  },
});

export const trashRoutes: Routes<typeof routes> = implement(routes, trashGrants, {
  async listTrash(c, { trash }) {
    const { cursor, limit } = c.req.valid("query");
    const after = placeIn(cursor, "trash", placeSchema);
    const listing = { after, limit: limit + 1, maxBytes: PAGE_BYTES };
    const found = await trash.list(listing);
    const items = found
      .slice(0, limit)
      .map((entry) => ({ ...contentJson(entry), deletedAt: entry.value.deletedAt }));
    const last = isFull(listing, found) ? items.at(-1) : undefined;
    const nextCursor = last ? cursorAt("trash", { deletedAt: last.deletedAt, id: last.id }) : null;
    return c.json({ items, nextCursor }, 200);
  },

  async restoreFromTrash(c, { trash }) {
    const { ids, deletedAt } = c.req.valid("json");
    const affected = await (ids ? trash.restore(ids) : trash.restoreAll(deletedAt));
    return c.json({ affected }, 200);
  },

  async emptyTrash(c, { trash }) {
    await trash.empty();
    return c.body(null, 204);
  },

  async dropFromTrash(c, { trash }) {
    await trash.drop(c.req.valid("param").id);
    return c.body(null, 204);
  },
});
