import { hasTag } from "../compare.ts";

/** `typing` is a tag that isn't a chip yet. It counts all the same when the form is sent. */
export type TagEntry = { tags: string[]; typing: string };

/** A comma, also a Chinese, Japanese or Arabic one, a line's end, a tab, or the space in "#one #two". */
export const TAG_END: RegExp = /[,，、،\n\r\t]| (?=#[^\s#])/;

export const withoutHash = (text: string): string => text.trim().replace(/^#(?=[^\s#])/, "");

export const withTags = (tags: string[], names: string[]): string[] => {
  const all = [...tags];
  for (const name of names) if (name !== "" && !hasTag(all, name)) all.push(name);
  return all;
};

export const tagsIn = ({ tags, typing }: TagEntry): string[] =>
  withTags(tags, typing.split(TAG_END).map(withoutHash));
