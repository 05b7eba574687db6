import { parse } from "csv-parse/sync";

// How an export fits a text and a list of tags into cells, and how they come out again.

const FORMULA = /^([\t\r']|\s*[=+\-@＝＋－＠])/;

/** A spreadsheet shows a cell that starts with an apostrophe as text, instead of running it. */
export const guarded = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

export const unguarded = (cell: string): string =>
  cell.startsWith("'") && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;

/** A line of CSV within the cell: `rust, "a,b", to read`. */
export const joinTags = (tags: readonly string[]): string =>
  tags.map((tag) => (/[",\r\n]/.test(tag) ? `"${tag.replaceAll('"', '""')}"` : tag)).join(", ");

export const splitTags = (cell: string, delimiter: string): string[] => {
  const plainly = () => cell.split(delimiter).flatMap((part) => part.split(/[\r\n]/));
  if (!cell.includes('"')) return plainly();
  try {
    const options = { delimiter, ltrim: true, relax_quotes: true, relax_column_count: true };
    return parse(cell, options).flat();
  } catch {
    // A quote that never closes is part of its tag.
    return plainly();
  }
};
