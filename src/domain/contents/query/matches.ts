import type { Instant, Key } from "#kit/domain";
import type { ContentId, StoredContent } from "../content.ts";
import { loosened } from "./loose.ts";
import type { Query } from "./query.ts";
import { looseTextOf, onOneLine, type SearchKeys, searchKeysOf } from "./search-key.ts";

/** What a query can see of a content. */
export type Searchable = SearchKeys & {
  id: ContentId;
  createdAt: Instant;
  updatedAt: Instant;
  /** Whether another content of its library has the same link. */
  isDuplicate: () => boolean;
};

/** Looks at a content without its library, so `isDuplicate` is always false. */
export const searchableOf = ({
  id,
  value: { message, tags, createdAt, updatedAt },
}: StoredContent): Searchable => ({
  id,
  createdAt,
  updatedAt,
  ...searchKeysOf(message, tags),
  isDuplicate: () => false,
});

/** Defines what a query means. A property test checks that the SQL of `filterOf` agrees. */
export const matches = (query: Query, content: Searchable): boolean => {
  switch (query.kind) {
    case "tag":
      return content.tagKeys.includes(query.key);
    case "tagPrefix":
      return content.tagKeys.some((key) => key.startsWith(query.key));
    case "text":
      return content.searchKey.includes(query.key);
    case "looseText":
      return looseTextOf(content).includes(query.key);
    case "untagged":
      return content.tagKeys.length === 0;
    case "noTagsBut":
      return content.tagKeys.every((key) => query.keys.includes(key));
    case "link":
      return content.linkKey !== null;
    case "duplicate":
      return content.isDuplicate();
    case "sameLink":
      return content.linkKey === query.key;
    case "site":
      return content.siteKey?.startsWith(query.key) ?? false;
    case "after":
      return content.createdAt >= query.instant;
    case "before":
      return content.createdAt < query.instant;
    case "editedAfter":
      return content.updatedAt >= query.instant;
    case "ids":
      return query.ids.has(content.id);
    case "not":
      return !matches(query.operand, content);
    case "and":
      return query.operands.every((operand) => matches(operand, content));
    case "or":
      return query.operands.some((operand) => matches(operand, content));
  }
};

/**
 * Whether adding or removing this tag can change what a query matches. That includes a query for a
 * word, since words are found in tags too.
 */
export const dependsOn = (query: Query, tag: Key): boolean => {
  switch (query.kind) {
    case "tag":
      return tag === query.key;
    case "tagPrefix":
      return tag.startsWith(query.key);
    case "text":
      return tag.includes(query.key);
    case "looseText":
      return [onOneLine(tag), loosened(tag)].some((text) => text.includes(query.key));
    case "untagged":
      return true;
    case "noTagsBut":
      return !query.keys.includes(tag);
    case "not":
      return dependsOn(query.operand, tag);
    case "and":
    case "or":
      return query.operands.some((operand) => dependsOn(operand, tag));
    default:
      return false;
  }
};
