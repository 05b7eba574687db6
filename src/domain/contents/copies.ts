// Compares two bookmarks with the same link, for an import that meets a link more than once. No
// result depends on which of the two was imported first.
import { instantAt } from "#kit/domain";
import { bookmarkIn, linesIn } from "../links/link.ts";
import type { Content } from "./content.ts";
import { isUnedited } from "./content-edit.ts";
import { tagKeyOf } from "./tag.ts";

/** A stored content or a row of a file, taken apart for comparing. */
export type Copy = {
  readonly value: Content;
  /**
   * False for a row that had no date in its file. Its `createdAt` is then the time of the import.
   */
  readonly isDated: boolean;
  readonly link: string;
  /** The lines of its title and its note. */
  readonly lines: ReadonlySet<string>;
  readonly tagKeys: ReadonlySet<string>;
  /** Those lines as one string, with all white space removed. */
  readonly letters: string;
  readonly words: string[];
};

/** Returns undefined unless the message is a bookmark, with its link on a line of its own. */
export const copyOf = (value: Content, isDated: boolean): Copy | undefined => {
  const bookmark = bookmarkIn(value.message);
  if (!bookmark) return undefined;
  const { title = "", link, note } = bookmark;
  const lines = [title, ...linesIn(note)].map((line) => line.trim()).filter(Boolean);
  const [tagKeys, text] = [new Set(value.tags.map(tagKeyOf)), lines.join(" ")];
  // U+FFFD stands for a letter that some program couldn't decode, so it is no part of a word.
  const [letters, words] = [text.replace(/\s/g, ""), text.match(/[^\s\uFFFD]+/g) ?? []];
  return { value, isDated, link, lines: new Set(lines), tagKeys, letters, words };
};

export const haveSameDate = (one: Copy, other: Copy): boolean =>
  one.isDated && other.isDated && one.value.createdAt === other.value.createdAt;

const hasAll = (many: ReadonlySet<string>, few: ReadonlySet<string>): boolean =>
  few.size <= many.size && [...few].every((one) => many.has(one));

/**
 * Whether the text of `rich` has all the words of `poor`, in order. It ignores what lies between
 * them, because programs keep different spaces and markup of the same text.
 */
const hasWordsOf = (rich: Copy, poor: Copy): boolean => {
  let place = 0;
  return poor.words.every((word) => {
    const start = rich.letters.indexOf(word, place);
    place = start + word.length;
    return start >= 0;
  });
};

/** Whether `rich` has every tag and all the text of `poor`. */
export const covers = (rich: Copy, poor: Copy): boolean =>
  hasAll(rich.tagKeys, poor.tagKeys) &&
  (hasAll(rich.lines, poor.lines) || (haveSameDate(rich, poor) && hasWordsOf(rich, poor)));

/** Whether a row is a duplicate by the rule for all rows, which `Incoming` describes. */
export const isExactDuplicate = (stored: Copy, row: Copy): boolean =>
  stored.value.message === row.value.message &&
  stored.tagKeys.size === row.tagKeys.size &&
  hasAll(stored.tagKeys, row.tagKeys) &&
  (!row.isDated || haveSameDate(stored, row));

const spellingOf = ({ value }: Copy): string => JSON.stringify([value.message, value.tags]);

/**
 * Chooses between two copies that say the same. It prefers https, then the shorter link, then lower
 * case.
 */
const isPreferred = (one: Copy, other: Copy): boolean => {
  const isSecure = ({ link }: Copy) => Number(/^https:/i.test(link));
  const lead = isSecure(one) - isSecure(other) || other.link.length - one.link.length;
  return lead === 0 ? spellingOf(one) >= spellingOf(other) : lead > 0;
};

/** Combines two copies, of which `rich` covers `poor`. The result has the earlier creation date. */
export const combinedCopy = (rich: Copy, poor: Copy): Copy => {
  const base = covers(poor, rich) && !isPreferred(rich, poor) ? poor : rich;
  const both = [rich.value, poor.value];
  const created = Math.min(...both.map(({ createdAt }) => Date.parse(createdAt)));
  const changed = both
    .filter((one) => !isUnedited(one))
    .map(({ updatedAt }) => Date.parse(updatedAt));
  const [createdAt, updatedAt] = [instantAt(created), instantAt(Math.max(created, ...changed))];
  const isDated = rich.isDated || poor.isDated;
  return { ...base, isDated, value: { ...base.value, createdAt, updatedAt } };
};
