// The routes with which an owner makes and manages shares. Those for visitors are in shared.ts.
import { z } from "@hono/zod-openapi";
import { filledTextSchema, instantSchema, labelSchema, now } from "#kit/domain";
import {
  contracts,
  idParameter,
  implement,
  json,
  jsonBody,
  linksSchema,
  linksTo,
  pageParameters,
  pageSchema,
  type Runtime,
  readPageById,
  timeSchema,
  uuidSchema,
} from "#kit/http";
import { MAX_QUERY_LENGTH } from "../../../domain/contents/query/parse.ts";
import { type ListedShare, SHARE_STATES, stateOf } from "../../../domain/shares/share.ts";
import type { Permit, Routes } from "../../permit.ts";
import { contentErrors } from "../contents/errors.ts";
import {
  filterParameters,
  looseField,
  refuseAmbiguousPlus,
  refuseInvalidQuery,
} from "../contents/filter.ts";
import { group } from "../groups/scope.ts";
import { shareErrors } from "./errors.ts";
import { shareGrants } from "./grants.ts";
import { section } from "./section.ts";
import { shareUrlOf } from "./visitors.ts";

const shareFields = {
  id: uuidSchema,
  title: z.string(),
  q: z.string(),
  loose: z.boolean(),
  createdAt: timeSchema,
  expiresAt: timeSchema.nullable(),
  state: z.enum(SHARE_STATES).meta({ description: "Only an active share's link works." }),
  maker: z
    .object({ id: uuidSchema, username: z.string() })
    .nullable()
    .meta({ description: "Who made it or last changed it. Null if their account is deleted." }),
  links: linksSchema,
};

const shareSchema = z.object(shareFields).openapi("Share");

const requestFields = {
  title: labelSchema(200),
  q: filledTextSchema(MAX_QUERY_LENGTH),
  loose: looseField.optional(),
  expiresAt: instantSchema.refine((time) => time > now(), "must be in the future").nullish(),
};

const shareRequest = z
  .strictObject(requestFields)
  .openapi("ShareRequest", { example: { title: "Reading list", q: 'tag:"to read"' } });

const shareChanges = z
  .strictObject({ ...requestFields, state: z.literal("active", 'must be "active", or left out') })
  .partial()
  .refine(
    (given) => Object.keys(given).length > 0,
    "must have `title`, `q`, `loose`, `expiresAt` or `state`",
  )
  .openapi("ShareChanges", { minProperties: 1, example: { state: "active" } });

const tag = filterParameters.tag.openapi({
  description: "Only the shares whose query depends on this tag. Repeat it for any of several.",
});

const common = { access: "account" } as const;
const query = z.strictObject({ group });

const routes = contracts(section, {
  createShare: {
    ...common,
    method: "post",
    path: "/v1/shares",
    summary: "Show the contents that match a query to anyone with the link",
    request: { query, body: jsonBody(shareRequest) },
    responses: {
      201: json(
        "The share. Its `url` is shown only this once, and is a path unless `public_url` is set.",
        z.object({ ...shareFields, url: z.string() }).openapi("NewShare"),
      ),
    },
    fails: [contentErrors.InvalidQuery],
  },
  listShares: {
    ...common,
    method: "get",
    path: "/v1/shares",
    summary: "List a library's shares, in every state",
    middleware: refuseAmbiguousPlus,
    request: { query: z.strictObject({ tag, ...pageParameters, group }) },
    responses: { 200: json("A page, oldest first.", pageSchema(shareSchema).openapi("SharePage")) },
  },
  updateShare: {
    ...common,
    method: "patch",
    path: "/v1/shares/{id}",
    summary: "Change a share, or end its suspension",
    description: "Its link stays the same, and you become its maker.",
    request: { params: idParameter<"Share">(), query, body: jsonBody(shareChanges) },
    responses: { 200: json("The share.", shareSchema) },
    fails: [shareErrors.ShareNotFound, contentErrors.InvalidQuery],
  },
  deleteShare: {
    ...common,
    method: "delete",
    path: "/v1/shares/{id}",
    summary: "Take a share back",
    request: { params: idParameter<"Share">(), query },
    responses: { 204: { description: "Its link no longer works." } },
    fails: [shareErrors.ShareNotFound],
  },
});

const actions = { updateShare: routes.updateShare, deleteShare: routes.deleteShare };

const shareJson = (
  { id, value }: ListedShare,
  { may, ownerQuery }: Permit,
  { basePath }: Runtime,
) => {
  const { title, q, loose = false, createdAt, expiresAt, makerId, makerName } = value;
  const maker = makerId && makerName !== null ? { id: makerId, username: makerName } : null;
  const links = linksTo(actions, ({ access }) => may(access), { id }, ownerQuery, basePath);
  return { id, title, q, loose, createdAt, expiresAt, state: stateOf(value), maker, links };
};

export const shareRoutes: Routes<typeof routes> = implement(routes, shareGrants, {
  async createShare(c, { makeShare }, permit) {
    const { title, q, loose, expiresAt = null } = c.req.valid("json");
    refuseInvalidQuery({ q, loose });
    const { secret, share } = await makeShare({ title, q, loose, expiresAt });
    const url = shareUrlOf(c.get("runtime"), secret);
    return c.json({ ...shareJson(share, permit, c.get("runtime")), url }, 201);
  },

  async listShares(c, { shares }, permit) {
    const { tag, ...paging } = c.req.valid("query");
    const page = await readPageById("Share", paging, (range) => shares.list(range, tag));
    return c.json(
      { ...page, items: page.items.map((share) => shareJson(share, permit, c.get("runtime"))) },
      200,
    );
  },

  async updateShare(c, { changeShare }, permit) {
    const { state, ...fields } = c.req.valid("json");
    const changes = { ...fields, resume: state === "active" };
    const share = await changeShare(c.req.valid("param").id, changes);
    return c.json(shareJson(share, permit, c.get("runtime")), 200);
  },

  async deleteShare(c, { shares }) {
    await shares.remove(c.req.valid("param").id);
    return c.body(null, 204);
  },
});
