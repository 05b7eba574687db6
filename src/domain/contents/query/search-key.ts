import { type Key, keyOf } from "#kit/domain";
import { firstLineOf, linkIn } from "../../links/link.ts";
import { linkKeyOf, siteKeyOf } from "../../links/link-key.ts";
import { tagKeyOf } from "../tag.ts";
import { loosened } from "./loose.ts";

/** Joins keys. Keys are case-folded and so never hold it, and no search can match across it. */
export const SEARCH_KEY_SEPARATOR = "X";

const TITLE_KEY_LENGTH = 100;

/**
 * What a content is found and sorted by. PostgreSQL stores these, so a change in how they are
 * computed needs a migration that sets `title_key` to null.
 */
export type SearchKeys = {
  tagKeys: Key[];
  /** The text that word searches look in: the keys of the message and of each tag. */
  searchKey: string;
  /**
   * The `looseFormOf` each part of `searchKey`, joined the same way. Empty last parts are dropped.
   */
  looseKey: string;
  titleKey: Key;
  linkKey: string | null;
  siteKey: string | null;
};

export const onOneLine = (key: string): string => key.replaceAll("\n", " ");

/**
 * A key's loose form. It is empty if only line breaks differ, so most texts aren't stored twice.
 */
export const looseFormOf = (key: Key): string => {
  const loose = loosened(key);
  return loose === onOneLine(key) ? "" : loose;
};

/** The text that loose searches look in. */
export const looseTextOf = (keys: Pick<SearchKeys, "searchKey" | "looseKey">): string =>
  onOneLine(keys.searchKey) + SEARCH_KEY_SEPARATOR + keys.looseKey;

const startOf = (text: string): string =>
  text.length <= TITLE_KEY_LENGTH
    ? text
    : [...text.slice(0, 2 * TITLE_KEY_LENGTH)].slice(0, TITLE_KEY_LENGTH).join("");

/**
 * What `order=title` sorts by: the start of the first line, loosened so that É sorts among the Es.
 */
export const titleKeyOf = (message: string): Key =>
  keyOf(startOf(loosened(keyOf(startOf(firstLineOf(message)))).trim()));

export const searchKeysOf = (message: string, tags: readonly string[]): SearchKeys => {
  const tagKeys = tags.map(tagKeyOf);
  const parts = [keyOf(message), ...tagKeys];
  const forms = parts.map(looseFormOf);
  const link = linkIn(message);
  return {
    tagKeys,
    searchKey: parts.join(SEARCH_KEY_SEPARATOR),
    looseKey: forms.slice(0, forms.findLastIndex(Boolean) + 1).join(SEARCH_KEY_SEPARATOR),
    titleKey: titleKeyOf(message),
    linkKey: link ? linkKeyOf(link) : null,
    siteKey: (link && siteKeyOf(link)) ?? null,
  };
};
