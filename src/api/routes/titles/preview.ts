import { z } from "@hono/zod-openapi";
import { type Bound, bind, contracts, implement, json } from "#kit/http";
import { addressSchema } from "../../../domain/contents/content.ts";
import type { Titles } from "../../../domain/titles/titles.ts";
import type { Grants, Routes } from "../../permit.ts";
import { contentSection as section } from "../contents/content-schemas.ts";
import { titleErrors as errors } from "./errors.ts";

const previewSchema = z
  .object({ url: z.string(), title: z.string().nullable(), description: z.string().nullable() })
  .openapi("LinkPreview", {
    example: { url: "https://hono.dev/", title: "Hono", description: "A small web framework" },
  });

const routes = contracts(section, {
  previewLink: {
    method: "get",
    path: "/v1/link-preview",
    summary: "Ask a page for its title and description",
    description: "Off unless `[links] fetch_titles` is set. Only public addresses are asked.",
    access: "write",
    request: { query: z.strictObject({ url: addressSchema }) },
    responses: { 200: json("Both are null if the page can't be read.", previewSchema) },
    fails: [errors.TitlesNotEnabled, errors.TooManyPreviews],
  },
});

const grants: Grants<{ write: { titles: Bound<Titles, "preview"> } }> = {
  write: ({ titles: { preview } }, { caller }) => ({ titles: bind(caller.userId, { preview }) }),
};

export const titleRoutes: Routes<typeof routes> = implement(routes, grants, {
  async previewLink(c, { titles }) {
    const { url } = c.req.valid("query");
    return c.json({ url, ...(await titles.preview(url)) }, 200);
  },
});
