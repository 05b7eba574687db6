import { z } from "@hono/zod-openapi";
import { brand, type Key, keyOf, textSchema } from "#kit/domain";
import { type Page, readPage } from "#kit/http";
import type { TagCount, TagListing } from "../../../domain/contents/content-repository.ts";
import type { ContentReader } from "./grants.ts";

type TagPageRequest = Pick<TagListing, "query" | "loose" | "order" | "limit"> & {
  prefix?: string;
  contains?: string;
  cursor?: string;
};

const placeSchema = z.object({
  key: textSchema.transform((text): Key => brand(text)),
  count: z.int32(),
});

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
