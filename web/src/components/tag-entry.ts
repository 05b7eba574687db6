import { hasTag } from "../compare.ts";

/**
 * The state of a tag input. `typing` is the unfinished text, which also counts as a tag on saving.
 */
export type TagEntry = { tags: string[]; typing: string };

/** A comma (also Chinese, Japanese or Arabic), a line break, a tab, or the space in "#a #b". */
export const TAG_END: RegExp = /[,，、،\n\r\t]| (?=#[^\s#])/;

export const withoutHash = (text: string): string => text.trim().replace(/^#(?=[^\s#])/, "");

export const withTags = (tags: string[], names: string[]): string[] => {
  const all = [...tags];
  for (const name of names) if (name !== "" && !hasTag(all, name)) all.push(name);
  return all;
};

export const tagsIn = ({ tags, typing }: TagEntry): string[] =>
  withTags(tags, typing.split(TAG_END).map(withoutHash));
