import type { Draft } from "../contents/content.ts";
import { tagKeyOf } from "../contents/tag.ts";
import { ARCHIVED, UNREAD } from "../links/reading-state.ts";
import { type ShownTags, shownNamesOf, withTagNames } from "./tags.ts";
import { type Texts, textsIn, withTexts } from "./text.ts";

/** What a client can read and write of a content, under linkding's names. */
export type Fields = Texts & { tag_names: string[]; unread: boolean; is_archived: boolean };

/** A draft that has not been validated against a content's limits yet. */
export type UncheckedDraft = { message: string; tags: readonly string[] };

const hasFlag = (tags: readonly string[], flag: string): boolean =>
  tags.some((tag) => tagKeyOf(tag) === flag);

const withFlag = (tags: readonly string[], flag: string, isOn?: boolean): readonly string[] => {
  if (isOn === undefined || isOn === hasFlag(tags, flag)) return tags;
  return isOn ? [...tags, flag] : tags.filter((tag) => tagKeyOf(tag) !== flag);
};

/** Returns undefined if the content has no link. */
export const fieldsOf = ({ message, tags }: Draft): Fields | undefined => {
  const texts = textsIn(message);
  const flags = { unread: hasFlag(tags, UNREAD), is_archived: hasFlag(tags, ARCHIVED) };
  return texts && { ...texts, tag_names: shownNamesOf(tags), ...flags };
};

/**
 * Applies a client's fields to a draft. A field that is left out, or sent back as it was read,
 * changes nothing.
 */
export const withFields = (
  { message, tags }: UncheckedDraft,
  given: Partial<Fields>,
  library: ShownTags,
): UncheckedDraft => {
  const flagged = withFlag(withFlag(tags, UNREAD, given.unread), ARCHIVED, given.is_archived);
  return {
    message: withTexts(message, given),
    tags: given.tag_names ? withTagNames(flagged, given.tag_names, library) : flagged,
  };
};

const isFilled = ([, value]: [string, unknown]): boolean =>
  Boolean(typeof value === "string" ? value.trim() : value);

/**
 * The fields to apply when a `POST` names a link that is saved already. The stored address is kept,
 * since the client's may be another spelling of it. A client that seems not to have read the
 * bookmark can add to it, but can't clear its texts or tags.
 */
export const savedAgain = (
  saved: Fields,
  { url: _, ...given }: Partial<Fields>,
): Partial<Fields> => {
  const tag_names = [...saved.tag_names, ...(given.tag_names ?? [])];
  // A phone's share dialog sends its whole form, with empty values for what the user didn't fill
  // in.
  if (saved.title !== "" && given.title?.trim() === "") {
    return { ...Object.fromEntries(Object.entries(given).filter(isFilled)), tag_names };
  }
  // A feed reader sends no text but the title, and the same few tags with every link.
  const hasNoText = given.description === undefined && given.notes === undefined;
  return hasNoText ? { ...given, tag_names } : given;
};
