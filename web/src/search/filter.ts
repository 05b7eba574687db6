import { quotedIfNeeded } from "../../../src/domain/contents/query/scan.ts";
import { ARCHIVED } from "../../../src/domain/links/reading-state.ts";
import { hasTag } from "../compare.ts";
import { isTagTerm, needsParentheses, partsOf, wantedTerms } from "./terms.ts";

export const ORDERS = {
  newest: "Newest",
  oldest: "Oldest",
  updated: "Last edited",
  title: "By title",
} as const;

export type Order = keyof typeof ORDERS;

export const isOrder = (name: string): name is Order => Object.hasOwn(ORDERS, name);

/** What the list shows: the picked tags, each with those under it, and the typed search. */
export type Filter = { tag: string[]; q: string; order: Order };

export const NO_FILTER: Filter = { tag: [], q: "", order: "newest" };

export const isFiltered = ({ tag, q }: Filter): boolean => tag.length > 0 || q !== "";

type Search = Pick<Filter, "tag" | "q">;

export const isSameSearch = (one: Search, other: Search): boolean =>
  one.q === other.q &&
  one.tag.length === other.tag.length &&
  one.tag.every((name) => hasTag(other.tag, name));

/** The filter with a tag added, or taken off if it has it. */
export const toggled = ({ tag, q, order }: Filter, name: string): Filter => ({
  tag: hasTag(tag, name) ? tag.filter((other) => !hasTag([name], other)) : [...tag, name],
  q,
  order,
});

export const tagTerm = (name: string): string => `#${quotedIfNeeded(name)}`;

/** Matches a tag and every tag under it. */
export const familyTerm = (name: string): string =>
  `(${tagTerm(name)} or ${tagTerm(`${name}/`)}* or ${tagTerm(`${name}::`)}*)`;

export const hidesArchived = ({ tag, q }: Filter): boolean =>
  !hasTag(tag, ARCHIVED) &&
  !wantedTerms(q).some((term) => isTagTerm(term) && hasTag([ARCHIVED], term.text));

/** Joins the terms and the typed search into one query that requires all of them. */
export const joined = (terms: string[], q: string): string => {
  // Without the spaces, a word such as `f(` would take the closing parenthesis as its own.
  const typed = terms.length > 0 && needsParentheses(q) ? `( ${q} )` : q;
  return [...terms, typed].join(" ").trim();
};

/** The one query that selects what the list shows. */
export const queryOf = (filter: Filter, tagTerms: string[] = filter.tag.map(familyTerm)): string =>
  joined(hidesArchived(filter) ? [...tagTerms, `-${tagTerm(ARCHIVED)}`] : tagTerms, filter.q);

/** The page always searches loosely, so that "cafe" finds "café". */
export const parametersOf = (filter: Filter): { q: string; loose: "true" } => ({
  q: queryOf(filter),
  loose: "true",
});

/** Turns a stored query back into a filter. Each leading `familyTerm` becomes a picked tag. */
export const filterOf = (query: string, order: Order): Filter => {
  const tag: string[] = [];
  let q = query.trim();
  while (!needsParentheses(q)) {
    const first = partsOf(q)[1];
    if (typeof first !== "object" || !q.startsWith(familyTerm(first.text))) break;
    tag.push(first.text);
    q = q.slice(familyTerm(first.text).length).trim();
  }
  return { tag, q, order };
};
