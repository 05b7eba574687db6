import type { z } from "@hono/zod-openapi";
import type { Context } from "hono";
import { type AppEnv, contracts, implement, json } from "#kit/http";
import type { OffsetListing } from "../../../domain/contents/content-repository.ts";
import { not, type Query } from "../../../domain/contents/query/query.ts";
import { IS_ARCHIVED, NOTHING } from "../../../domain/linkding/search.ts";
import { jsonArray } from "../../../infrastructure/contents/json-array.ts";
import type { Permit, Routes } from "../../permit.ts";
import { batchesOf } from "../contents/batches.ts";
import { etagHeader, listConditions } from "../contents/etag.ts";
import { type ContentReader, contentGrants } from "../contents/grants.ts";
import { streamList } from "../contents/list-answer.ts";
import { bookmarksOf } from "./library.ts";
import { listSchema, type Paging, pagingOf } from "./pages.ts";
import { bookmarkSchema } from "./schemas.ts";
import { listingOf, type Search, searchParameters } from "./search.ts";
import { section } from "./section.ts";

const bookmarkList = listSchema(bookmarkSchema).openapi("LinkdingBookmarkList");

const list = {
  method: "get",
  access: "read",
  request: { query: searchParameters },
  parameters: listConditions.parameters,
  responses: {
    200: { ...json("A page.", bookmarkList), headers: etagHeader },
    ...listConditions.responses,
  },
} as const;

const routes = contracts(section, {
  listBookmarks: { ...list, path: "/api/bookmarks", summary: "Find links that aren't archived" },
  listArchivedBookmarks: {
    ...list,
    path: "/api/bookmarks/archived",
    summary: "Find archived links",
  },
  listSharedBookmarks: {
    ...list,
    path: "/api/bookmarks/shared",
    summary: "Find shared links",
    description: "Always empty, since Tagger shares searches and not single links.",
  },
});

async function* bookmarkBatches(contents: ContentReader, listing: OffsetListing) {
  for await (const batch of batchesOf(contents, listing)) {
    const bookmarks = await bookmarksOf(contents, batch);
    if (bookmarks.length > 0) yield bookmarks;
  }
}

/** Clients ask for a whole library as one page, so it is written a batch at a time. */
async function* listChunks(contents: ContentReader, listing: OffsetListing, paging: Paging) {
  let opening = `${JSON.stringify(paging).slice(0, -1)},"results":`;
  for await (const chunk of jsonArray(bookmarkBatches(contents, listing), (same) => same)) {
    yield opening + chunk;
    opening = "";
  }
  yield "}";
}

const listWithin =
  (scope: Query) =>
  async (
    c: Context<AppEnv, string, { out: { query: Search } }>,
    { contents }: { contents: ContentReader },
    { confirm }: Permit,
  ) => {
    const search = c.req.valid("query");
    const version = await contents.version();
    const wanted = await listingOf(contents, search, scope);
    const paging = pagingOf(c, search, await contents.count(wanted.query));
    const chunks = listChunks(contents, wanted, paging);
    return streamList<z.infer<typeof bookmarkList>>(c, version, chunks, confirm);
  };

export const bookmarkListRoutes: Routes<typeof routes> = implement(routes, contentGrants, {
  listBookmarks: listWithin(not(IS_ARCHIVED)),
  listArchivedBookmarks: listWithin(IS_ARCHIVED),
  listSharedBookmarks: listWithin(NOTHING),
});
