// How two copies of one link compare. Nothing here depends on which of them came first.
import { instantAt } from "#kit/domain";
import { bookmarkIn, linesIn } from "../links/link.ts";
import type { Content } from "./content.ts";
import { isUnedited } from "./content-edit.ts";
import { tagKeyOf } from "./tag.ts";

/** A content or a row, with its text apart from its link. */
export type Copy = {
  readonly value: Content;
  /** A row without a date of its own has that of the import. */
  readonly isDated: boolean;
  readonly link: string;
  readonly lines: ReadonlySet<string>;
  readonly tagKeys: ReadonlySet<string>;
  /** Its lines without any space. */
  readonly letters: string;
  readonly words: string[];
};

/** Nothing, unless the message is a bookmark. A link within a sentence doesn't make one. */
export const copyOf = (value: Content, isDated: boolean): Copy | undefined => {
  const bookmark = bookmarkIn(value.message);
  if (!bookmark) return undefined;
  const { title = "", link, note } = bookmark;
  const lines = [title, ...linesIn(note)].map((line) => line.trim()).filter(Boolean);
  const [tagKeys, text] = [new Set(value.tags.map(tagKeyOf)), lines.join(" ")];
  // U+FFFD stands for a letter that a program couldn't decode.
  const [letters, words] = [text.replace(/\s/g, ""), text.match(/[^\s\uFFFD]+/g) ?? []];
  return { value, isDated, link, lines: new Set(lines), tagKeys, letters, words };
};

export const haveOneDate = (one: Copy, other: Copy): boolean =>
  one.isDated && other.isDated && one.value.createdAt === other.value.createdAt;

const hasAll = (many: ReadonlySet<string>, few: ReadonlySet<string>): boolean =>
  few.size <= many.size && [...few].every((one) => many.has(one));

/** Programs differ in the spaces and the markup that they keep of one text. */
const hasWordsOf = (rich: Copy, poor: Copy): boolean => {
  let place = 0;
  return poor.words.every((word) => {
    const start = rich.letters.indexOf(word, place);
    place = start + word.length;
    return start >= 0;
  });
};

/** Whether one copy has every tag and all the text of another. */
export const covers = (rich: Copy, poor: Copy): boolean =>
  hasAll(rich.tagKeys, poor.tagKeys) &&
  (hasAll(rich.lines, poor.lines) || (haveOneDate(rich, poor) && hasWordsOf(rich, poor)));

/** Whether a row is a duplicate by the rule that holds for any row. */
export const isTwin = (stored: Copy, row: Copy): boolean =>
  stored.value.message === row.value.message &&
  stored.tagKeys.size === row.tagKeys.size &&
  hasAll(stored.tagKeys, row.tagKeys) &&
  (!row.isDated || haveOneDate(stored, row));

const spellingOf = ({ value }: Copy): string => JSON.stringify([value.message, value.tags]);

/** Of two that say the same: the one with https, then with the shorter link, then in small letters. */
const isTidier = (one: Copy, other: Copy): boolean => {
  const isSecure = ({ link }: Copy) => Number(/^https:/i.test(link));
  const lead = isSecure(one) - isSecure(other) || other.link.length - one.link.length;
  return lead === 0 ? spellingOf(one) >= spellingOf(other) : lead > 0;
};

/** One copy for two, of which the first covers the second. It has the earlier date. */
export const joined = (rich: Copy, poor: Copy): Copy => {
  const base = covers(poor, rich) && !isTidier(rich, poor) ? poor : rich;
  const both = [rich.value, poor.value];
  const created = Math.min(...both.map(({ createdAt }) => Date.parse(createdAt)));
  const changed = both
    .filter((one) => !isUnedited(one))
    .map(({ updatedAt }) => Date.parse(updatedAt));
  const [createdAt, updatedAt] = [instantAt(created), instantAt(Math.max(created, ...changed))];
  const isDated = rich.isDated || poor.isDated;
  return { ...base, isDated, value: { ...base.value, createdAt, updatedAt } };
};
