import type { Content, StoredContent } from "./content.ts";
import { tagKeyOf } from "./tag.ts";

/**
 * A row of a file, ready to store. It is a duplicate of a content with the same message and the
 * same set of tags and, if the row has a date of its own, the same `createdAt`.
 */
export type Incoming = {
  readonly content: StoredContent;
  /** The address of a bookmark, which is a line of its message. */
  readonly url?: string;
  readonly isDated: boolean;
  /** Equal rows of one file are duplicates of each other, unless their ids in the file differ. */
  readonly sourceId: string;
};

/** Of the duplicates, those that the library held less of: by whether they were completed. */
export type Completions = { completed: number; leftAsEdited: number };

export type ImportCounts = { imported: number; duplicates: number } & Partial<Completions>;

const lettersOf = (text: string): string[] => text.match(/[\p{L}\p{N}]/gu) ?? [];

const isSubsequence = (few: string[], many: string[]): boolean => {
  let place = 0;
  return few.every((letter) => {
    place = many.indexOf(letter, place) + 1;
    return place > 0;
  });
};

/**
 * Whether a stored content with the row's link is the same bookmark, read with less care: it has no
 * tag and no text that the row lacks. Under the row's own date, letters may be missing anywhere. A
 * later date is that of an import, and then each line must be there whole.
 */
export const isPoorerCopy = (stored: Content, row: Content, isDated: boolean): boolean => {
  const keys = row.tags.map(tagKeyOf);
  if (!stored.tags.every((tag) => keys.includes(tagKeyOf(tag)))) return false;
  if (isDated && stored.createdAt === row.createdAt) {
    return isSubsequence(lettersOf(stored.message), lettersOf(row.message));
  }
  const lines = new Set(row.message.split("\n"));
  const isWithin = stored.message.split("\n").every((line) => lines.has(line));
  return isWithin && (!isDated || stored.createdAt > row.createdAt);
};
