import { z } from "@hono/zod-openapi";
import { textSchema } from "#kit/domain";
import type { Page } from "#kit/http";
import type { StoredContent } from "../../../domain/contents/content.ts";
import type { TagCount } from "../../../domain/contents/content-repository.ts";
import { filterParameters, looseField, queryFrom } from "../contents/filter.ts";
import { cursorAfter, listingFor, orderSchema, type PageRequest } from "../contents/pages.ts";
import { readTagPage } from "../contents/tag-pages.ts";
import type { Context, InLibrary } from "./context.ts";
import { type Maybe, pageFields, parsed } from "./input.ts";

export type ContentPage = Page<StoredContent> &
  InLibrary & { count: () => number | Promise<number> };
export type Tag = TagCount & { contents: (args: object) => Promise<ContentPage> };

const { q, tag, url, site } = filterParameters;
const loose = looseField.optional();
const orderedPage = z.object({ ...pageFields, order: orderSchema });
const contentSearch = orderedPage.extend({ q, loose, tags: tag, url, site });
const tagSearch = z.object({ ...pageFields, q, loose, prefix: textSchema.optional() });

const pageOf = (found: StoredContent[], { limit, order }: PageRequest): Page<StoredContent> => {
  const last = found.length > limit ? found[limit - 1] : undefined;
  return { items: found.slice(0, limit), nextCursor: last ? cursorAfter(last, order) : null };
};

export const findContents = (
  context: Context,
  group: Maybe<string>,
  args: object,
): Promise<ContentPage> =>
  context.read(group, async ({ contents, groupId }) => {
    const { tags, order, first, after, ...filter } = parsed(contentSearch, args);
    const request = {
      query: queryFrom({ ...filter, tag: tags }),
      order,
      limit: first,
      cursor: after,
    };
    const found = await contents.list({
      ...listingFor(request),
      maxBytes: context.budget.maxBytes(),
    });
    context.budget.chargeRead(found);
    let total: Promise<number> | undefined;
    const count = () => {
      total ??= contents.count(request.query);
      return total;
    };
    return { ...pageOf(found, request), groupId, count };
  });

export const findTags = (
  context: Context,
  group: Maybe<string>,
  args: object,
): Promise<Page<Tag>> =>
  context.read(group, async ({ contents, groupId }) => {
    const { q, loose, prefix, first, after } = parsed(tagSearch, args);
    const query = queryFrom({ q, loose });
    const page = await readTagPage(contents, {
      query,
      prefix,
      loose,
      order: "count",
      limit: first,
      cursor: after,
    });
    const keys = page.items.map(({ key }) => key);

    const readAll = (args: object) =>
      context.read(group, async ({ contents }) => {
        const { order, first, after } = parsed(orderedPage, args);
        const request = { query, order, limit: first, cursor: after };
        const lists = await contents.listByTags({
          ...listingFor(request),
          keys,
          maxBytes: context.budget.maxBytes(),
        });
        context.budget.chargeRead(lists.flat());
        return lists.map((found) => pageOf(found, request));
      });

    // To avoid a query for each tag, the first tag that is asked for its contents reads those of
    // the whole page. The other tags share that result if their arguments are the same.
    const batches = new Map<string, Promise<Page<StoredContent>[]>>();
    const items = page.items.map((tag, index) => ({
      ...tag,
      async contents(args: object) {
        const key = JSON.stringify(args);
        const batch = batches.get(key) ?? readAll(args);
        batches.set(key, batch);
        return {
          items: [],
          nextCursor: null,
          ...(await batch)[index],
          groupId,
          count: () => tag.count,
        };
      },
    }));
    return { ...page, items };
  });
