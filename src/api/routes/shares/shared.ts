// The public routes on which visitors read a share: as a web page, as JSON and as an Atom feed.
import { z } from "@hono/zod-openapi";
import type { TypedResponse } from "hono";
import { every } from "hono/combine";
import {
  contracts,
  implement,
  invalid,
  json,
  kitErrors,
  type Page,
  pageParameters,
  pageSchema,
  storageFailures,
  streamBody,
} from "#kit/http";
import { isFull } from "../../../domain/contents/content-repository.ts";
import type { Order } from "../../../domain/contents/order.ts";
import { mentions, type Query } from "../../../domain/contents/query/query.ts";
import type { Routes } from "../../permit.ts";
import { type ContentJson, contentJson, contentSchema } from "../contents/content-schemas.ts";
import { contentErrors } from "../contents/errors.ts";
import { etagOfText, listConditions, matchesEtag, notModified } from "../contents/etag.ts";
import {
  type Filter,
  filterParameters,
  queryFrom,
  refuseAmbiguousPlus,
} from "../contents/filter.ts";
import { cursorAfter, listingFor, pageChunks } from "../contents/pages.ts";
import { shareErrors } from "./errors.ts";
import { ATOM_TYPE, feedOf } from "./feed.ts";
import { pageOf, queryStringOf } from "./page.ts";
import { section } from "./section.ts";
import { type Visit, visitorGrants } from "./visit.ts";
import { forVisitors, shareUrlOf } from "./visitors.ts";

const PAGE_SIZE = 50;

const params = z.object({
  secret: z.string().meta({ description: "The end of a share's `url`." }),
});
const { q, loose } = filterParameters;
const text = (description: string, type: string) => ({
  description,
  content: { [type]: { schema: z.string() } },
});

const { ShareNotFound, TooManyVisits } = shareErrors;
const fails = [ShareNotFound, TooManyVisits, kitErrors.QuotaUsedUp, ...storageFailures];
const common = { method: "get", access: "public", middleware: forVisitors } as const;

const routes = contracts(section, {
  getSharedPage: {
    ...common,
    path: "/shared/{secret}",
    summary: "Read a share as a web page",
    // Not strict, since the sites that a link is posted on add parameters to it.
    request: { params, query: z.object({ q, loose, cursor: pageParameters.cursor }) },
    responses: { 200: text("The matches, newest first.", "text/html") },
    fails: [...fails, contentErrors.InvalidQuery],
  },
  listSharedContents: {
    ...common,
    path: "/shared/{secret}/items",
    summary: "Read a share as JSON",
    description: "`q` only narrows the share.",
    middleware: every(forVisitors, refuseAmbiguousPlus),
    request: { params, query: z.strictObject({ q, loose, ...pageParameters }) },
    responses: {
      200: json("A page, newest first.", pageSchema(contentSchema).openapi("SharedPage")),
    },
    fails: [...fails, contentErrors.InvalidQuery],
  },
  getSharedFeed: {
    ...common,
    path: "/shared/{secret}/feed",
    summary: "Follow a share as an Atom feed",
    description: "`q` only narrows the share.",
    request: { params, query: z.object({ q, loose }) },
    parameters: listConditions.parameters,
    responses: { 200: text("The matches that changed last.", ATOM_TYPE), 304: notModified },
    fails: [...fails, contentErrors.InvalidQuery],
  },
});

/**
 * A visitor's own search. `is:duplicate` is refused, because it would reveal that the library has
 * the same link in a content that the share keeps out.
 */
const narrowingFrom = (filter: Filter): Query => {
  const query = queryFrom(filter);
  if (mentions(query, "duplicate")) throw invalid("q", "must not have `is:duplicate` in a share");
  return query;
};

/** Reads a page in one query. If its contents are long, it has fewer than `PAGE_SIZE`. */
const readPage = async (
  { contents }: Visit,
  order: Order,
  { cursor, ...filter }: Filter & { cursor?: string },
) => {
  const query = narrowingFrom(filter);
  const listing = listingFor({ query, order, limit: PAGE_SIZE, cursor });
  const found = await contents.list(listing);
  const items = found.slice(0, PAGE_SIZE);
  const last = items.at(-1);
  return {
    items,
    nextCursor: last && isFull(listing, found) ? cursorAfter(last, order) : null,
  };
};

export const sharedRoutes: Routes<typeof routes> = implement(routes, visitorGrants, {
  async getSharedPage(c, { visit }) {
    const [{ secret }, request] = [c.req.valid("param"), c.req.valid("query")];
    const visited = await visit(c, secret);
    const page = await readPage(visited, "newest", request);
    return c.html(pageOf({ title: visited.share.title, secret, ...request, ...page }));
  },

  async listSharedContents(c, { visit }) {
    const { contents, confirm } = await visit(c, c.req.valid("param").secret);
    const { q, loose, ...range } = c.req.valid("query");
    const request = { ...range, query: narrowingFrom({ q, loose }), order: "newest" } as const;
    const body = await streamBody(c, pageChunks(contents, request, contentJson), confirm);
    const response = new Response(body, { headers: { "Content-Type": "application/json" } });
    // The cast gives Hono the body's type, which it can't infer from a stream.
    return response as Response & TypedResponse<Page<ContentJson>, 200, "json">;
  },

  async getSharedFeed(c, { visit }) {
    const [{ secret }, filter] = [c.req.valid("param"), c.req.valid("query")];
    const visited = await visit(c, secret);
    // The feed goes by last edit, so that an old content appears in it once it is tagged into the
    // share.
    const { items } = await readPage(visited, "updated", filter);
    const updated = await visited.feedTimeFor(items.map(({ value }) => value.updatedAt));
    const url = shareUrlOf(c.get("runtime"), secret);
    const feed = feedOf({ ...visited.share, updated, url, search: queryStringOf(filter) }, items);
    const ETag = etagOfText(feed);
    if (matchesEtag(c.req.header("if-none-match"), ETag)) return c.body(null, 304, { ETag });
    return new Response(feed, { headers: { "Content-Type": `${ATOM_TYPE}; charset=utf-8`, ETag } });
  },
});
