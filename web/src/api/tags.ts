import { hasTag, loosely } from "../compare.ts";
import { familyTerm, tagTerm } from "../search/filter.ts";
import { type Api, bodyOf } from "./answer.ts";
import { LARGEST_PAGE, type Paged, readAll, usePaged } from "./queries.ts";

export type TagCount = { name: string; count: number };

/** How many tags to fetch for `bestMatches` to choose its suggestions from. */
export const CANDIDATE_LIMIT = "50";
const MOST_SUGGESTIONS = 8;

type TagSearch = { contains: string; limit: string; q?: string };

/** The tags whose names contain the text, the most used first. */
export const useFoundTags = (
  { contains, limit, q }: TagSearch,
  enabled = true,
): Paged<TagCount> => {
  const query = { q, contains: contains.trim() || undefined, limit, loose: "true" } as const;
  return usePaged(
    ["tags", query],
    (api, { cursor }) => bodyOf(api.v1.tags.$get({ query: { ...query, cursor } })),
    enabled,
  );
};

/**
 * Ranks tags as suggestions: an exact match first, then the names that start with the typed text.
 * `tags` may be the answer to an earlier keystroke, so names that no longer match are dropped.
 */
export const bestMatches = (tags: TagCount[], typed: string): TagCount[] => {
  const part = loosely(typed);
  const rank = ({ name }: TagCount) => {
    if (hasTag([name], typed)) return 0;
    return loosely(name).startsWith(part) ? 1 : 2;
  };
  return tags
    .filter(({ name }) => loosely(name).includes(part))
    .sort((one, other) => rank(one) - rank(other))
    .slice(0, MOST_SUGGESTIONS);
};

export const readTagNames = async (api: Api, prefix: string): Promise<string[]> => {
  const query = { prefix, order: "name", limit: LARGEST_PAGE } as const;
  const tags = await readAll((cursor) => bodyOf(api.v1.tags.$get({ query: { ...query, cursor } })));
  return tags.map(({ name }) => name);
};

/**
 * The query terms for the picked tags, for a query that will be stored. A tag without children gets
 * a plain `#tag` term, which is easier to read and is updated when the tag is renamed.
 */
export const readTagTerms = (api: Api, names: string[]): Promise<string[]> => {
  const startsAny = async (prefix: string) =>
    (await bodyOf(api.v1.tags.$get({ query: { prefix, limit: "1" } }))).items.length > 0;
  const termOf = async (name: string) =>
    (await startsAny(`${name}/`)) || (await startsAny(`${name}::`))
      ? familyTerm(name)
      : tagTerm(name);
  return Promise.all(names.map(termOf));
};
