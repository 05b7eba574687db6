import { parse } from "csv-parse/sync";
import type { Field } from "./field-names.ts";
import { type Columns, columnsOf } from "./sources.ts";

/** How a sheet is written, as its first lines show. */
export type Layout = Columns & {
  delimiter: string;
  /** The rows above the header, such as a title. */
  preamble: { rows: number; length: number };
  tagSeparator: string;
  /** Whether the sheet is Tagger's own export, whose cells were escaped with `escapeFormula`. */
  isExport: boolean;
  /** Whether rows end in CR or CRLF. If so, line breaks in cells were converted with them. */
  hasCarriageReturns: boolean;
};

const DELIMITERS = [",", ";", "\t", "|"];
const MAX_PREAMBLE_ROWS = 50;

const parseLeniently = (text: string, delimiter: string): string[][] =>
  parse(text, {
    delimiter,
    relax_quotes: true,
    relax_column_count: true,
    skip_records_with_error: true,
  });

/** How many known fields these names stand for, or 0 if they include no message and no URL. */
const scoreOf = (names: string[]): number => {
  const fields = new Set(columnsOf(names).fields);
  fields.delete(undefined);
  return fields.has("message") || fields.has("url") ? fields.size : 0;
};

/** The separator of tags: a comma, unless the cells have none and do have another separator. */
const separatorIn = (cells: string[]): string =>
  [",", "|", ";"].find((separator) => cells.some((cell) => cell.includes(separator))) ?? ",";

/** Finds the header: the line, and the delimiter, that give the most known column names. */
export const layoutOf = (head: string): Layout | undefined => {
  const lines = head.match(/[^\r\n]*(\r\n?|\n|$)/g)?.slice(0, MAX_PREAMBLE_ROWS) ?? [];
  const [best] = lines
    .flatMap((line, rows) =>
      DELIMITERS.map((delimiter) => {
        const [names = []] = parseLeniently(line, delimiter);
        return { line, rows, delimiter, names, score: scoreOf(names) };
      }),
    )
    .sort((one, other) => other.score - one.score);
  if (!best?.score) return undefined;

  const { line, rows, delimiter, names } = best;
  const columns = columnsOf(names);
  const { fields } = columns;
  const { length } = lines.slice(0, rows).join("");
  const has = (...wanted: Field[]) => wanted.every((field) => fields.includes(field));
  const isExport =
    has("id", "message", "tags") &&
    [/^created(.?at)?$/i, /^updated(.?at)?$/i].every((date) =>
      names.some((name) => date.test(name.trim())),
    );
  const isPocket = names.some((name) => /time.?added/i.test(name));
  const tagCells = () =>
    parseLeniently(head.slice(length), delimiter).map(
      (cells) => cells[fields.indexOf("tags")] ?? "",
    );
  const knownSeparator = isExport || has("folder") ? "," : undefined;
  return {
    delimiter,
    preamble: { rows, length },
    ...columns,
    tagSeparator: isPocket ? "|" : (knownSeparator ?? separatorIn(tagCells())),
    isExport,
    hasCarriageReturns: line.includes("\r"),
  };
};
