import { z } from "@hono/zod-openapi";
import type { TypedResponse } from "hono";
import { messageSchema, newContent } from "../../../domain/contents/content.ts";
import { tagsSchema } from "../../../domain/contents/tag.ts";
import { jsonArray } from "../../../infrastructure/transfer/json-array.ts";
import { contracts, json, jsonBody } from "../../contract.ts";
import { implement, type Routes } from "../../routes.ts";
import { uuidSchema } from "../../schemas.ts";
import type { Services } from "../../services.ts";
import { streamBody } from "../../streaming.ts";
import { allContents } from "./all-contents.ts";
import { exampleDraft as example } from "./content-schemas.ts";
import { filterParameters, queryFrom } from "./filter.ts";

const ownedContent = z
  .object({
    userId: uuidSchema,
    content: z.object({ message: z.string(), tags: z.array(z.string()) }).meta({ example }),
  })
  .openapi("OwnedContent");

type OwnedContent = z.infer<typeof ownedContent>;

const routes = contracts({
  addContent: {
    method: "post",
    path: "/add-content",
    tags: ["Classic"],
    summary: "Store a text under tags",
    access: "write",
    request: {
      body: jsonBody(
        z.object({ message: messageSchema, tags: tagsSchema }).openapi("ClassicDraft", { example }),
      ),
    },
    responses: { 200: json("The new content's id.", uuidSchema) },
  },
  getContents: {
    method: "get",
    path: "/get-contents",
    tags: ["Classic"],
    summary: "List every content that has all the given tags",
    description: "`tag` may also be spelt `tag[]`.",
    access: "read",
    request: {
      // `tag[]` is not declared, because generated clients would give both spellings one name.
      query: z.object({ tag: filterParameters.tag }).catchall(filterParameters.tag),
    },
    responses: { 200: json("The contents, oldest first, unpaged.", z.array(ownedContent)) },
  },
});

export const classicContentRoutes = ({ contents }: Services): Routes<typeof routes> =>
  implement(routes, {
    async addContent(c) {
      const content = newContent(c.req.valid("json"));
      await contents.add(c.get("caller").userId, content);
      return c.json(content.id, 200);
    },

    async getContents(c) {
      const { userId } = c.get("caller");
      const { tag = [], "tag[]": more = [] } = c.req.valid("query");
      const batches = allContents(contents, userId, queryFrom({ tag: [...tag, ...more] }));
      const chunks = jsonArray(
        batches,
        ({ value: { message, tags } }): OwnedContent => ({ userId, content: { message, tags } }),
      );
      const response = c.newResponse(await streamBody(c, chunks), 200, {
        "Content-Type": "application/json",
      });
      // Hono can't know what a stream holds; the items are typed just above.
      return response as Response & TypedResponse<OwnedContent[], 200, "json">;
    },
  });
