import { type Key, keyOf } from "#kit/domain";

/** No key holds a capital letter, so no search can match across this one. */
export const SEARCH_KEY_SEPARATOR = "X";

/** The text that word searches look in: the keys of the message and of each tag. */
export const searchKeyOf = (message: string, tagKeys: readonly Key[]): string =>
  [keyOf(message), ...tagKeys].join(SEARCH_KEY_SEPARATOR);
