import { z } from "@hono/zod-openapi";
import { textSchema } from "#kit/domain";
import { contracts, implement, json } from "#kit/http";
import { NO_PREVIEW, type Preview } from "../../../domain/titles/titles.ts";
import type { Grants, Routes } from "../../permit.ts";
import { type ContentReader, contentGrants } from "../contents/grants.ts";
import { findByUrl } from "./library.ts";
import { alwaysNull, bookmarkSchema } from "./schemas.ts";
import { section } from "./section.ts";

const checkSchema = z
  .object({
    bookmark: z.union([bookmarkSchema, z.null()]),
    metadata: z.object({
      url: z.string(),
      title: z.string().nullable(),
      description: z.string().nullable(),
      preview_image: alwaysNull,
    }),
    auto_tags: z.array(z.string()).meta({ description: "Always empty." }),
  })
  .openapi("LinkdingCheck");

const routes = contracts(section, {
  checkBookmark: {
    method: "get",
    path: "/api/bookmarks/check",
    summary: "See whether a link is saved",
    description:
      "If it isn't, `metadata` comes from the page, as long as titles are on and the caller may write.",
    access: "read",
    // `url` may be any text, since a browser extension asks about tabs such as chrome://newtab too.
    request: { query: z.object({ url: textSchema.trim().min(1, "must not be blank") }) },
    responses: { 200: json("The newest bookmark with this link, or null.", checkSchema) },
  },
});

type Granted = { read: { contents: ContentReader; preview: (url: string) => Promise<Preview> } };

const grants: Grants<Granted> = {
  read: (services, permit) => ({
    ...contentGrants.read(services, permit),
    preview: async (url) =>
      permit.may("write")
        ? services.titles.previewIfPossible(permit.caller.userId, url)
        : NO_PREVIEW,
  }),
};

export const checkRoutes: Routes<typeof routes> = implement(routes, grants, {
  async checkBookmark(c, { contents, preview }) {
    const { url } = c.req.valid("query");
    const { bookmark = null } = (await findByUrl(contents, url)) ?? {};
    const { title, description } = bookmark ?? (await preview(url));
    const metadata = { url, title, description, preview_image: null };
    return c.json({ bookmark, metadata, auto_tags: [] }, 200);
  },
});
