import type { InputFieldMap } from "@pothos/core";
import { LOOSE_HELP } from "../contents/filter.ts";
import type { Builder } from "./builder.ts";
import { DEFAULT_FIRST } from "./input.ts";

/** The arguments of the list fields. The resolvers validate them with the REST routes' schemas. */
export type ListArguments = Record<
  "page" | "orderedPage" | "contentSearch" | "tagSearch",
  InputFieldMap
>;

export const listArguments = (builder: Builder): ListArguments => {
  const Order = builder.enumType("Order", {
    values: {
      NEWEST: { value: "newest" },
      OLDEST: { value: "oldest" },
      UPDATED: { value: "updated" },
      TITLE: { value: "title" },
    },
  });
  const page = builder.args((t) => ({
    first: t.int({ defaultValue: DEFAULT_FIRST, description: "From 1 to 1000." }),
    after: t.string({ description: "The `endCursor` of the previous page." }),
  }));
  const { q, loose, tags, url, site, prefix, order } = builder.args((t) => ({
    q: t.string({ description: "A query, such as `#rust and not #done`." }),
    loose: t.boolean({ description: LOOSE_HELP }),
    url: t.string({ description: "Only the contents with the same link." }),
    site: t.string({ description: "Only those whose link is on this host or below it." }),
    tags: t.stringList({ description: "Tags that every content must have." }),
    prefix: t.string({ description: "How the tags start, in any case." }),
    order: t.field({ type: Order, defaultValue: "newest" }),
  }));
  return {
    page,
    orderedPage: { order, ...page },
    contentSearch: { q, loose, tags, url, site, order, ...page },
    tagSearch: { prefix, q, loose, ...page },
  };
};
