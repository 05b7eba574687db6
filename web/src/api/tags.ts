import type { Api } from "./answer.ts";
import { bodyOf } from "./answer.ts";
import { type Filter, type Paged, type TagCount, usePaged } from "./queries.ts";

export const LARGEST_TAG_PAGE = 1000;

type TagSearch = Partial<Filter> & { contains: string; limit: number };

/** The tags with that text anywhere in their names, the most used first. */
export const useFoundTags = (
  { contains, limit, tag, q }: TagSearch,
  enabled = true,
): Paged<TagCount> => {
  const query = { tag, q, contains: contains.trim() || undefined, limit: String(limit) };
  return usePaged(
    ["tags", query],
    (api, { cursor }) => bodyOf(api.v1.tags.$get({ query: { ...query, cursor } })),
    enabled,
  );
};

export const readTagNames = async (api: Api, prefix: string): Promise<string[]> => {
  const names: string[] = [];
  let cursor: string | undefined;
  do {
    const query = { prefix, cursor, order: "name", limit: String(LARGEST_TAG_PAGE) } as const;
    const page = await bodyOf(api.v1.tags.$get({ query }));
    names.push(...page.items.map(({ name }) => name));
    cursor = page.nextCursor ?? undefined;
  } while (cursor);
  return names;
};
