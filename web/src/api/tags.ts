import { hasTag, loosely } from "../compare.ts";
import { familyTerm, tagTerm } from "../search/filter.ts";
import { type Api, bodyOf } from "./answer.ts";
import { LARGEST_PAGE, type Paged, readAll, usePaged } from "./queries.ts";

export type TagCount = { name: string; count: number };

/** How many tags are asked for, and how many of them are suggested. */
export const CANDIDATE_LIMIT = "50";
const MOST_SUGGESTIONS = 8;

type TagSearch = { contains: string; limit: string; q?: string };

/** The tags with that text anywhere in their names, the most used first. */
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
 * The tag that was typed comes first, and then those that start so. The tags may be the answer to
 * an earlier keystroke, so those that no longer fit are left out.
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
 * The terms for picked tags in a query that is to be stored. A tag with none under it stands alone,
 * which reads better and follows a rename.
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
