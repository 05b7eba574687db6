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
  readonly lines: string[];
  readonly tagKeys: string[];
};

/** Nothing, unless the message is a bookmark. A link within a sentence doesn't make one. */
export const copyOf = (value: Content, isDated: boolean): Copy | undefined => {
  const bookmark = bookmarkIn(value.message);
  if (!bookmark) return undefined;
  const { title = "", link, note } = bookmark;
  const lines = [title, ...linesIn(note)].map((line) => line.trim()).filter(Boolean);
  return { value, isDated, link, lines, tagKeys: value.tags.map(tagKeyOf).sort() };
};

export const haveOneDate = (one: Copy, other: Copy): boolean =>
  one.isDated && other.isDated && one.value.createdAt === other.value.createdAt;

const hasLinesOf = (rich: Copy, poor: Copy): boolean => {
  const lines = new Set(rich.lines);
  return poor.lines.every((line) => lines.has(line));
};

/** Programs differ in the spaces and the markup that they keep of one text. */
const hasWordsOf = (rich: Copy, poor: Copy): boolean => {
  const text = rich.lines.join("").replace(/\s/g, "");
  let place = 0;
  return (poor.lines.join(" ").match(/[^\s\uFFFD]+/g) ?? []).every((word) => {
    const start = text.indexOf(word, place);
    place = start + word.length;
    return start >= 0;
  });
};

/** Whether one copy has every tag and all the text of another. */
export const covers = (rich: Copy, poor: Copy): boolean =>
  poor.tagKeys.every((key) => rich.tagKeys.includes(key)) &&
  (hasLinesOf(rich, poor) || (haveOneDate(rich, poor) && hasWordsOf(rich, poor)));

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
