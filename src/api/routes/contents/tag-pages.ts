import { z } from "@hono/zod-openapi";
import { keyOf } from "#kit/domain";
import { type Page, readPage } from "#kit/http";
import type { TagCount, TagListing } from "../../../domain/contents/content-repository.ts";
import type { ContentReader } from "./grants.ts";
import { cursorKeySchema } from "./pages.ts";

type TagPageRequest = Pick<TagListing, "query" | "loose" | "order" | "limit"> & {
  prefix?: string;
  contains?: string;
  cursor?: string;
};

const placeSchema = z.object({ key: cursorKeySchema, count: z.int32() });

export const readTagPage = (
  contents: Pick<ContentReader, "listTags">,
  request: TagPageRequest,
): Promise<Page<TagCount>> => {
  const { query, loose, order, prefix = "", contains = "" } = request;
  const listing = {
    query,
    prefix: keyOf(prefix.trimStart()),
    contains: keyOf(contains),
    loose,
    order,
  };
  return readPage(request, {
    scope: `tags ${order}`,
    placeSchema,
    read: (after, limit) => contents.listTags({ ...listing, after, limit }),
    placeOf: ({ key, count }: TagCount) => ({ key, count }),
  });
};
