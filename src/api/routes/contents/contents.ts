import { z } from "@hono/zod-openapi";
import {
  contracts,
  flagParameter,
  idParameter,
  implement,
  json,
  jsonBody,
  linksTo,
  pageParameters,
  pageSchema,
  publicPath,
  type Runtime,
} from "#kit/http";
import { newContent, type StoredContent } from "../../../domain/contents/content.ts";
import {
  creatingOrReplacing,
  isUnedited,
  patching,
} from "../../../domain/contents/content-edit.ts";
import type { Permit, Routes } from "../../permit.ts";
import { group } from "../groups/scope.ts";
import {
  type ContentJson,
  changesSchema,
  contentJson,
  contentSchema,
  draftSchema,
  contentSection as section,
  TRASH_HELP,
} from "./content-schemas.ts";
import { contentErrors as errors } from "./errors.ts";
import {
  etagHeader,
  etagOf,
  jsonWithEtag,
  listConditions,
  matchesEtag,
  notModified,
  preconditionFrom,
  readConditions,
} from "./etag.ts";
import { filterParameters, queryFrom, refuseAmbiguousPlus } from "./filter.ts";
import { contentGrants } from "./grants.ts";
import { answerList, streamList } from "./list-answer.ts";
import { orderSchema, pageChunks, readSmallPage } from "./pages.ts";

const params = idParameter<"Content">();

const headers = readConditions.extend({
  "If-Match": z.string().optional().meta({ description: "Go ahead only if this is the ETag." }),
});

const theContent = { ...json("The content.", contentSchema), headers: etagHeader };
const created = { ...theContent, headers: etagHeader.extend({ Location: z.string() }) };

const contentPage = pageSchema(contentSchema)
  .extend({ total: z.int().optional() })
  .openapi("ContentPage");

const linksFlag = flagParameter("Add `links`, the actions that you may take on a content.");
const query = z.strictObject({ group });

const routes = contracts(section, {
  createContent: {
    method: "post",
    path: "/v1/contents",
    summary: "Store a content",
    access: "write",
    request: { query, body: jsonBody(draftSchema) },
    responses: { 201: created },
    fails: [errors.LibraryFull],
  },
  listContents: {
    method: "get",
    path: "/v1/contents",
    summary: "Find contents, a page at a time",
    access: "read",
    middleware: refuseAmbiguousPlus,
    request: {
      query: z.strictObject({
        ...filterParameters,
        order: orderSchema,
        ...pageParameters,
        count: flagParameter("Add `total`, the number of matches on all pages."),
        links: linksFlag,
        group,
      }),
    },
    parameters: listConditions.parameters,
    responses: {
      200: { ...json("A page.", contentPage), headers: etagHeader },
      ...listConditions.responses,
    },
    fails: [errors.InvalidQuery],
  },
  getContent: {
    method: "get",
    path: "/v1/contents/{id}",
    summary: "Read a content",
    access: "read",
    request: {
      params,
      headers: readConditions,
      query: z.strictObject({ links: linksFlag, group }),
    },
    responses: { 200: theContent, 304: notModified },
    fails: [errors.ContentNotFound],
  },
  putContent: {
    method: "put",
    path: "/v1/contents/{id}",
    summary: "Create or replace a content under an id of your choice",
    description: "Safe to retry. Send `If-None-Match: *` to create only.",
    access: "write",
    request: { params, headers, query, body: jsonBody(draftSchema) },
    responses: { 200: theContent, 201: created },
    fails: [errors.PreconditionFailed, errors.LibraryFull],
  },
  patchContent: {
    method: "patch",
    path: "/v1/contents/{id}",
    summary: "Change a content's message, its tags or both",
    access: "write",
    request: { params, headers, query, body: jsonBody(changesSchema) },
    responses: { 200: theContent },
    fails: [errors.ContentNotFound, errors.PreconditionFailed, errors.LibraryFull],
  },
  deleteContent: {
    method: "delete",
    path: "/v1/contents/{id}",
    summary: "Delete a content",
    access: "write",
    request: {
      params,
      headers,
      query: z.strictObject({ group, trash: flagParameter(TRASH_HELP) }),
    },
    responses: { 204: { description: "It is gone." } },
    fails: [errors.ContentNotFound, errors.PreconditionFailed],
  },
});

const { getContent, putContent, patchContent, deleteContent } = routes;
const actions = { getContent, putContent, patchContent, deleteContent };

const withLinks =
  ({ may, ownerQuery }: Permit, { basePath }: Runtime) =>
  (content: StoredContent): ContentJson => ({
    ...contentJson(content),
    links: linksTo(actions, ({ access }) => may(access), { id: content.id }, ownerQuery, basePath),
  });

const pathOf = ({ id }: StoredContent, { ownerQuery }: Permit) => `/v1/contents/${id}${ownerQuery}`;

export const contentRoutes: Routes<typeof routes> = implement(routes, contentGrants, {
  async createContent(c, { contents }, permit) {
    const content = newContent(c.req.valid("json"));
    await contents.add(content);
    const Location = publicPath(c, pathOf(content, permit));
    return c.json(contentJson(content), 201, { ETag: etagOf(content.value), Location });
  },

  async listContents(c, { contents }, permit) {
    const parameters = c.req.valid("query");
    const toJson = parameters.links ? withLinks(permit, c.get("runtime")) : contentJson;
    const request = { ...parameters, query: queryFrom(parameters) };
    const count = () => (parameters.count ? contents.count(request.query) : undefined);
    const [page, total] = await Promise.all([readSmallPage(contents, request), count()]);
    if (page) return answerList(c, { ...page, items: page.items.map(toJson), total });
    // The page is too large to hold, so it is streamed, and its ETag comes from the library's
    // version. The total is counted again after that, so that it is no older than the ETag. The
    // caller's right to write is part of the ETag, because `links` depend on it.
    const version = (await contents.version()) + permit.may("write");
    const chunks = pageChunks(contents, request, toJson, { total: await count() });
    return streamList<z.infer<typeof contentPage>>(c, version, chunks, permit.confirm);
  },

  async getContent(c, { contents }, permit) {
    const content = await contents.get(c.req.valid("param").id);
    const ETag = etagOf(content.value);
    // Never a 304 with `links`, because they depend on the caller's role and the ETag doesn't.
    if (c.req.valid("query").links)
      return jsonWithEtag(withLinks(permit, c.get("runtime"))(content), ETag);
    return matchesEtag(c.req.valid("header")["If-None-Match"], ETag)
      ? c.body(null, 304, { ETag })
      : jsonWithEtag(contentJson(content), ETag);
  },

  async putContent(c, { contents }, permit) {
    const edit = creatingOrReplacing(c.req.valid("json"), preconditionFrom(c.req.valid("header")));
    const content = await contents.save(c.req.valid("param").id, edit);
    c.header("ETag", etagOf(content.value));
    return isUnedited(content.value)
      ? c.json(contentJson(content), 201, { Location: publicPath(c, pathOf(content, permit)) })
      : c.json(contentJson(content), 200);
  },

  async patchContent(c, { contents }) {
    const edit = patching(c.req.valid("json"), preconditionFrom(c.req.valid("header")));
    const content = await contents.save(c.req.valid("param").id, edit);
    return jsonWithEtag(contentJson(content), etagOf(content.value));
  },

  async deleteContent(c, { contents }) {
    const precondition = preconditionFrom(c.req.valid("header"));
    const { trash } = c.req.valid("query");
    await contents.remove(c.req.valid("param").id, precondition, { trash });
    return c.body(null, 204);
  },
});
