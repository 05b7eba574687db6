import { pipeline } from "node:stream";
import { CsvError, parse } from "csv-parse";
import { parse as parseAll } from "csv-parse/sync";
import { isBlank } from "#kit/domain";
import { splitTags, unescapeFormula } from "../csv-cells.ts";
import { PrivateFile } from "../private-data/kinds.ts";
import { isLoginHeader } from "../private-data/signatures.ts";
import { cutShort, unreadable } from "../refusal.ts";
import { jsonArrayIn, namesListedIn } from "./cell-lists.ts";
import { type Layout, layoutOf } from "./csv-layout.ts";
import { rowFrom } from "./fields.ts";
import { type Reader, type ReaderOptions, type Row, withUnixLines } from "./row.ts";

const LINE_BREAKS = ["\r\n", "\n", "\r"];

const splitAsAsked = (cell: string, layout: Layout, { tagSeparator }: ReaderOptions): string[] => {
  if (tagSeparator === "space") return cell.split(/\s/);
  return splitTags(cell, tagSeparator ? "," : layout.tagSeparator);
};

/** Parses a cell as a list, if its column may hold one. A message is never parsed. */
const listIn = (cell: string, field: Layout["fields"][number]): unknown[] | undefined => {
  if (field === "tags" || field === "folder" || field === "lists") return namesListedIn(cell);
  const passages = field === "remark" ? jsonArrayIn(cell) : undefined;
  // A remark such as `[1]` is a footnote mark, and not a list.
  return passages?.some((passage) => typeof passage === "number") ? undefined : passages;
};

/** A blank row, or the end of a Markdown block that the sheet was copied from. */
const isFiller = (cells: string[]): boolean => cells.every(isBlank) || cells.join() === "```";

const rowOf = (row: number, cells: string[], layout: Layout, options: ReaderOptions): Row => {
  const { names, delimiter, isExport, hasCarriageReturns } = layout;
  if (cells.slice(names.length).some((cell) => !isBlank(cell))) {
    const fault = `it has more cells than the header; put quotes around text that holds ${JSON.stringify(delimiter)}`;
    return { row, fault };
  }
  let tagList: string | undefined;
  const values = cells.map((raw, n) => {
    const text = hasCarriageReturns ? withUnixLines(raw) : raw;
    const cell = isExport ? unescapeFormula(text) : text;
    const list = isExport ? undefined : listIn(cell, layout.fields[n]);
    if (list || layout.fields[n] !== "tags") return list ?? cell;
    const isGuessed = !options.tagSeparator && !isExport && layout.tagSeparator === ",";
    if (isGuessed) tagList = cell;
    return splitAsAsked(cell, layout, options);
  });
  const read = rowFrom(row, layout, values);
  read.tagList = tagList;
  return read;
};

/** A sheet, read by its header. Rows are numbered as a spreadsheet shows them. */
export const readCsv: Reader = async function* (text, head, options) {
  const layout = layoutOf(head);
  if (!layout) {
    throw unreadable("It has no header row with a column named `message`, `text` or `url`.");
  }
  const { delimiter, preamble, names } = layout;

  let endsInLineBreak = false;
  const fromHeader = async function* () {
    let skip = preamble.length;
    for await (const chunk of text) {
      if (chunk !== "") endsInLineBreak = /[\r\n]$/.test(chunk);
      if (chunk.length > skip) yield chunk.slice(skip);
      skip = Math.max(0, skip - chunk.length);
    }
  };
  const parser = parse({
    delimiter,
    record_delimiter: LINE_BREAKS,
    relax_quotes: true,
    relax_column_count: true,
    // Spaces after a delimiter are dropped only if the header has them too, as in `message, tags`.
    ltrim: names.slice(1).some((name) => name.startsWith(" ")),
    raw: true,
  });
  // A failure reaches the loop below through the parser.
  const records: AsyncIterable<{ record: string[]; raw: string }> = pipeline(
    fromHeader(),
    parser,
    () => {},
  );

  let row = preamble.rows;
  let last: string[] = [];
  try {
    for await (const { record: cells, raw } of records) {
      // The lenient parser keeps a stray quote as text. If such a cell spans lines, it has
      // swallowed other rows, so the record is parsed again strictly, which throws.
      if (cells.some((cell) => /^".*[\r\n]/.test(cell)))
        parseAll(raw, {
          delimiter,
          ltrim: true,
          relax_column_count: true,
          record_delimiter: LINE_BREAKS,
        });
      row += 1;
      last = cells;
      // Where files were concatenated, a later row can be the same header again, or another file's.
      if (isLoginHeader(cells)) throw new PrivateFile("passwords");
      const isHeader = names.every((name, n) => cells[n]?.trim() === name.trim());
      if (!isHeader && !isFiller(cells)) yield rowOf(row, cells, layout, options);
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw unreadable(
      `A quote in row ${row + 1} or later is never closed, or the file is cut short.`,
    );
  }
  if (!endsInLineBreak && last.length < names.length && !isFiller(last)) {
    throw cutShort(`in the middle of row ${row} (if that row is whole, end it with a line break)`);
  }
};
