import { z } from "@hono/zod-openapi";
import {
  bindLimited,
  contracts,
  idParameter,
  implement,
  json,
  jsonBody,
  paged,
  publicPath,
} from "#kit/http";
import type { Grants, Routes } from "../../permit.ts";
import { contentErrors } from "../contents/errors.ts";
import { refuseInvalidQuery } from "../contents/filter.ts";
import { group } from "../groups/scope.ts";
import { searchErrors as errors } from "./errors.ts";
import * as schemas from "./schemas.ts";
import { searchJson } from "./schemas.ts";

const section = {
  name: "Searches",
  description: "Queries that are pinned in a library, under a name.",
};
const params = idParameter<"Search">();
const query = z.strictObject({ group });
const theItem = json("The search.", schemas.item);

const routes = contracts(section, {
  createSearch: {
    method: "post",
    path: "/v1/searches",
    summary: "Pin a search",
    access: "write",
    request: { query, body: jsonBody(schemas.input) },
    responses: { 201: { ...theItem, headers: z.object({ Location: z.string() }) } },
    fails: [contentErrors.InvalidQuery, errors.TooManySearches],
  },
  listSearches: {
    method: "get",
    path: "/v1/searches",
    summary: "List pinned searches, a page at a time",
    access: "read",
    request: { query: schemas.query },
    responses: { 200: json("A page.", schemas.page) },
  },
  getSearch: {
    method: "get",
    path: "/v1/searches/{id}",
    summary: "Read one search",
    access: "read",
    request: { query, params },
    responses: { 200: theItem },
    fails: [errors.SearchNotFound],
  },
  updateSearch: {
    method: "patch",
    path: "/v1/searches/{id}",
    summary: "Change some fields of one search",
    access: "write",
    request: { query, params, body: jsonBody(schemas.patch) },
    responses: { 200: theItem },
    fails: [errors.SearchNotFound, contentErrors.InvalidQuery],
  },
  deleteSearch: {
    method: "delete",
    path: "/v1/searches/{id}",
    summary: "Delete one search",
    access: "write",
    request: { query, params },
    responses: { 204: { description: "It is gone." } },
    fails: [errors.SearchNotFound],
  },
});

const grants = {
  read: ({ searches: { get, list } }, permit) => ({ searches: bindLimited(permit, { get, list }) }),
  write: ({ searches }, permit) => ({ searches: bindLimited(permit, searches) }),
} satisfies Grants;

export const searchRoutes: Routes<typeof routes> = implement(routes, grants, {
  async createSearch(c, { searches }, { ownerQuery }) {
    const fields = c.req.valid("json");
    refuseInvalidQuery(fields);
    const item = await searches.add(fields);
    const Location = publicPath(c, `/v1/searches/${item.id}${ownerQuery}`);
    return c.json(searchJson(item), 201, { Location });
  },

  async listSearches(c, { searches }) {
    const { group: _, ...asked } = c.req.valid("query");
    return c.json(await paged(asked, searches.list, searchJson), 200);
  },

  getSearch: async (c, { searches }) =>
    c.json(searchJson(await searches.get(c.req.valid("param").id)), 200),

  async updateSearch(c, { searches }) {
    const { id } = c.req.valid("param");
    const changes = c.req.valid("json");
    // Whether a query parses depends on both `q` and `loose`, and a change may name only one.
    if (changes.q !== undefined || changes.loose !== undefined) {
      refuseInvalidQuery({ ...(await searches.get(id)), ...changes });
    }
    return c.json(searchJson(await searches.update(id, changes)), 200);
  },

  async deleteSearch(c, { searches }) {
    await searches.remove(c.req.valid("param").id);
    return c.body(null, 204);
  },
});
