import { parse } from "csv-parse/sync";

// How the CSV export writes a message and its tags into cells, and how the import reads them back.

const FORMULA = /^([\t\r']|\s*[=+\-@＝＋－＠])/;

/** Puts an apostrophe before text that a spreadsheet would run as a formula. */
export const escapeFormula = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

export const unescapeFormula = (cell: string): string =>
  cell.startsWith("'") && FORMULA.test(cell.slice(1)) ? cell.slice(1) : cell;

/** Writes the tags as a line of CSV, to go into one cell: `rust, "a,b", to read`. */
export const joinTags = (tags: readonly string[]): string =>
  tags.map((tag) => (/[",\r\n]/.test(tag) ? `"${tag.replaceAll('"', '""')}"` : tag)).join(", ");

export const splitTags = (cell: string, delimiter: string): string[] => {
  const withoutQuoting = () => cell.split(delimiter).flatMap((part) => part.split(/[\r\n]/));
  if (!cell.includes('"')) return withoutQuoting();
  try {
    const options = { delimiter, ltrim: true, relax_quotes: true, relax_column_count: true };
    return parse(cell, options).flat();
  } catch {
    // A quote that never closes is part of its tag.
    return withoutQuoting();
  }
};
