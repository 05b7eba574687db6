import { z } from "@hono/zod-openapi";
import { filledTextSchema, instantSchema, now } from "#kit/domain";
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
  readPageById,
  timeSchema,
  uuidSchema,
} from "#kit/http";
import { MAX_QUERY_LENGTH } from "../../../domain/contents/query/parse.ts";
import type { StoredShare } from "../../../domain/shares/share.ts";
import type { Permit, Routes } from "../../permit.ts";
import { contentErrors } from "../contents/errors.ts";
import { queryFrom } from "../contents/filter.ts";
import { group } from "../groups/scope.ts";
import { shareErrors } from "./errors.ts";
import { shareGrants } from "./grants.ts";
import { section } from "./section.ts";

const shareFields = {
  id: uuidSchema,
  title: z.string(),
  q: z.string(),
  createdAt: timeSchema,
  expiresAt: timeSchema.nullable(),
  links: linksSchema,
};

const shareRequest = z
  .strictObject({
    title: filledTextSchema(200),
    q: filledTextSchema(MAX_QUERY_LENGTH),
    expiresAt: instantSchema.refine((time) => time > now(), "must be in the future").nullish(),
  })
  .openapi("ShareRequest", { example: { title: "Reading list", q: 'tag:"to read"' } });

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
    summary: "List a library's shares, expired ones included",
    request: { query: z.strictObject({ ...pageParameters, group }) },
    responses: {
      200: json(
        "A page, oldest first.",
        pageSchema(z.object(shareFields).openapi("Share")).openapi("SharePage"),
      ),
    },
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

const actions = { deleteShare: routes.deleteShare };

const shareJson = ({ id, value }: StoredShare, { may, ownerQuery }: Permit) => {
  const { title, q, createdAt, expiresAt } = value;
  const links = linksTo(actions, ({ access }) => may(access), { id }, ownerQuery);
  return { id, title, q, createdAt, expiresAt, links };
};

export const shareRoutes: Routes<typeof routes> = implement(routes, shareGrants, {
  async createShare(c, { makeShare }, permit) {
    const { title, q, expiresAt = null } = c.req.valid("json");
    // Refuses a query that doesn't parse.
    queryFrom({ q });
    const { secret, share } = await makeShare({ title, q, expiresAt });
    const url = `${c.get("runtime").config.api.public_url ?? ""}/shared/${secret}`;
    return c.json({ ...shareJson(share, permit), url }, 201);
  },

  async listShares(c, { shares }, permit) {
    const page = await readPageById("Share", c.req.valid("query"), shares.list);
    return c.json({ ...page, items: page.items.map((share) => shareJson(share, permit)) }, 200);
  },

  async deleteShare(c, { shares }) {
    await shares.remove(c.req.valid("param").id);
    return c.body(null, 204);
  },
});
