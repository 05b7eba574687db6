import { parseQuery } from "../contents/query/parse.ts";
import { anyOf, hasTag, not, type Query } from "../contents/query/query.ts";
import { tagKeyOf } from "../contents/tag.ts";
import { ARCHIVED, UNREAD } from "../links/reading-state.ts";
import { FLAG_KEYS, type ShownTags, shownKeyOf } from "./tags.ts";

export const IS_UNREAD: Query = hasTag(tagKeyOf(UNREAD));
export const IS_ARCHIVED: Query = hasTag(tagKeyOf(ARCHIVED));
export const NOTHING: Query = anyOf([]);

const KEYWORDS = new Map<string, Query>([
  ["!unread", IS_UNREAD],
  ["!untagged", { kind: "noTagsBut", keys: FLAG_KEYS }],
]);

const translated = (query: Query, library: ShownTags): Query => {
  switch (query.kind) {
    case "looseText":
      return KEYWORDS.get(query.key) ?? query;
    case "tag": {
      const tags = library.get(shownKeyOf(query.key))?.tags;
      return tags ? anyOf(tags.map(({ key }) => hasTag(key))) : query;
    }
    case "not":
      return not(translated(query.operand, library));
    case "and":
    case "or":
      return { ...query, operands: query.operands.map((one) => translated(one, library)) };
    default:
      return query;
  }
};

/**
 * Parses linkding's search, which is Tagger's query language with two more keywords. A search that
 * can't be parsed finds nothing and is no error, because some clients pass on whatever was typed
 * into a search engine.
 */
export const queryOfSearch = (q: string, library: ShownTags): Query => {
  const parsed = parseQuery(q, true);
  return parsed.ok ? translated(parsed.value, library) : NOTHING;
};
