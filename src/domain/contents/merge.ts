import { brand, err, fitsIn, ok, type Result } from "#kit/domain";
import { bookmarkIn, linesIn, linkIn } from "../links/link.ts";
import { isSameLink } from "../links/link-key.ts";
import { type ContentId, MAX_MESSAGE_LENGTH, type StoredContent } from "./content.ts";
import { revised } from "./content-edit.ts";
import type { TooManyTags } from "./retagging.ts";
import { distinctTags, MAX_TAGS } from "./tag.ts";

export const MAX_MERGED = 100;

export type MergeError = { kind: "ContentNotFound" } | { kind: "MessageTooLong" } | TooManyTags;

/**
 * Trims each line and puts a line break at both ends, so that `includes` finds only whole lines.
 */
const asWholeLines = (text: string): string => {
  const lines = linesIn(text).map((line) => line.trim());
  return `\n${lines.join("\n")}\n`;
};

/** Whether `text` has all the lines of `part`, one after the other. */
const containsLines = (text: string, part: string): boolean =>
  part.trim() === "" || asWholeLines(text).includes(asWholeLines(part));

/** Appends `part` as a paragraph, unless the text already has it. */
const withParagraph = (text: string, part: string): string =>
  containsLines(text, part) ? text : `${text.trimEnd()}\n\n${part.replace(/^\s*\n/, "").trimEnd()}`;

/** Appends another message. If that is a bookmark with the same link, only its title and note. */
const withTextOf = (text: string, other: string): string => {
  const [link, bookmark] = [linkIn(text), bookmarkIn(other)];
  if (!link || !bookmark || !isSameLink(link, bookmark.link)) return withParagraph(text, other);
  const { title = "", note } = bookmark;
  const takesTitle = linesIn(text)[0]?.trim() === link && !containsLines(text, title);
  const titled = takesTitle ? `${title}\n${text.trimStart()}` : withParagraph(text, title);
  return withParagraph(titled, note);
};

const byAge = (one: StoredContent, other: StoredContent): number =>
  one.value.createdAt + one.id < other.value.createdAt + other.id ? -1 : 1;

/**
 * Merges the contents that were `found` for `ids`. The oldest is kept, and gets the tags of all and
 * each text that it lacks.
 */
export const merged = (
  ids: readonly ContentId[],
  found: readonly StoredContent[],
): Result<{ kept: StoredContent; others: StoredContent[] }, MergeError> => {
  const [oldest, ...others] = found.toSorted(byAge);
  if (!oldest || found.length < new Set(ids).size) return err({ kind: "ContentNotFound" });
  const tags = distinctTags([oldest, ...others].flatMap(({ value }) => value.tags));
  if (tags.length > MAX_TAGS) return err({ kind: "TooManyTags" });
  let text: string = oldest.value.message;
  for (const { value } of others) {
    text = withTextOf(text, value.message);
    if (!fitsIn(text, MAX_MESSAGE_LENGTH)) return err({ kind: "MessageTooLong" });
  }
  const value = revised(oldest.value, { message: brand(text), tags });
  return ok({ kept: { id: oldest.id, value }, others });
};
