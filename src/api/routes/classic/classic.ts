import { z } from "@hono/zod-openapi";
import type { TypedResponse } from "hono";
import {
  contracts,
  encodingFor,
  implement,
  json,
  jsonBody,
  streamBody,
  uuidSchema,
} from "#kit/http";
import { messageSchema, newContent } from "../../../domain/contents/content.ts";
import { tagsSchema } from "../../../domain/contents/tag.ts";
import { jsonArray } from "../../../infrastructure/contents/json-array.ts";
import type { Routes } from "../../permit.ts";
import { allContents } from "../contents/batches.ts";
import { exampleDraft as example } from "../contents/content-schemas.ts";
import { contentErrors } from "../contents/errors.ts";
import { filterParameters, queryFrom, refuseAmbiguousPlus } from "../contents/filter.ts";
import { contentGrants } from "../contents/grants.ts";

const section = {
  name: "Classic",
  description: "The routes of servant-template, wire-compatible for good.",
};

const ownedContent = z
  .object({
    userId: uuidSchema,
    content: z.object({ message: z.string(), tags: z.array(z.string()) }).meta({ example }),
  })
  .openapi("OwnedContent");

type OwnedContent = z.infer<typeof ownedContent>;

const routes = contracts(section, {
  addContent: {
    method: "post",
    path: "/add-content",
    summary: "Store a text under tags",
    access: "write",
    request: {
      body: jsonBody(
        z.object({ message: messageSchema, tags: tagsSchema }).openapi("ClassicDraft", { example }),
      ),
    },
    responses: { 200: json("The new content's id.", uuidSchema) },
    fails: [contentErrors.LibraryFull],
  },
  getContents: {
    method: "get",
    path: "/get-contents",
    summary: "List every content that has all the given tags",
    description: "`tag` may also be spelt `tag[]`.",
    access: "read",
    middleware: refuseAmbiguousPlus,
    request: {
      // `tag[]` is not declared, because generated clients would give both spellings one name.
      query: z.object({ tag: filterParameters.tag }).catchall(filterParameters.tag),
    },
    responses: { 200: json("The contents, oldest first, unpaged.", z.array(ownedContent)) },
  },
});

export const classicRoutes: Routes<typeof routes> = implement(routes, contentGrants, {
  async addContent(c, { contents }) {
    const content = newContent(c.req.valid("json"));
    await contents.add(content);
    return c.json(content.id, 200);
  },

  async getContents(c, { contents }, { caller: { userId }, confirm }) {
    const { tag = [], "tag[]": more = [] } = c.req.valid("query");
    const batches = allContents(contents, queryFrom({ tag: [...tag, ...more] }));
    const chunks = jsonArray(
      batches,
      ({ value: { message, tags } }): OwnedContent => ({ userId, content: { message, tags } }),
    );
    const encoding = encodingFor(c);
    const response = c.newResponse(await streamBody(c, encoding.chunks(chunks), confirm), 200, {
      ...encoding.headers,
      "Content-Type": "application/json",
    });
    // Hono can't know what a stream holds; the items are typed just above.
    return response as Response & TypedResponse<OwnedContent[], 200, "json">;
  },
});
