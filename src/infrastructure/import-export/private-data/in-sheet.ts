import { type Layout, layoutOf } from "../readers/csv-layout.ts";
import { columnsOf } from "../readers/sources.ts";
import { filledLinesIn, isAddressLine } from "../readers/urls.ts";
import type { PrivateKind } from "./kinds.ts";
import { isLoginHeaderLine, kindNamed } from "./signatures.ts";

/** Rows of logins that the reader of address lists would store whole, password included. */
const ROWS_OF_LOGINS = [
  // A delimiter comes directly after the host, which no real address has.
  /^https?:\/\/[^/?#,;\s]+\/?([,;]).*\1/i,
  // LastPass has seven cells or more, and ends with a flag.
  /^https?:\/\/[^?#,\s]+,([^,]*,){5,}[01]$/i,
];

const DELIMITER = /[,;\t|]/;

const firstKindIn = (headers: string[]): PrivateKind | undefined =>
  headers
    .filter((line) => !line.includes("://") && !isAddressLine(line))
    .map((line) => (isLoginHeaderLine(line) ? "passwords" : kindNamed(line.split(DELIMITER))))
    .find(Boolean);

/** Unlike a heading in a list of addresses, a header has a delimiter that the next line has too. */
const mayBeHeader = (line: string, next = line): boolean => {
  const [delimiter] = DELIMITER.exec(line) ?? [];
  return (delimiter !== undefined && next.includes(delimiter)) || isLoginHeaderLine(line);
};

const lacksHeader = (lines: string[]): boolean => {
  const addresses = lines.filter(isAddressLine);
  const rows = addresses.filter((line) => ROWS_OF_LOGINS.some((row) => row.test(line)));
  return rows.length * 2 > addresses.length;
};

/**
 * Whether the supposed header is really a row of data. The report would then quote its cells as the
 * names of ignored columns.
 */
const isDataRow = ({ names, delimiter }: Layout): boolean =>
  // In a list of addresses, `|` stands before a title.
  delimiter !== "|" && names.length > 3 && names.some(isAddressLine);

/** Detects private data by a sheet's header, and not by the rows below, which may hold any word. */
export const kindInSheet = (head: string): PrivateKind | undefined => {
  const layout = layoutOf(head);
  if (!layout) {
    const lines = filledLinesIn(head);
    const kind = firstKindIn(lines.filter((line, n) => mayBeHeader(line, lines[n + 1])));
    return kind ?? (lacksHeader(lines) ? "a sheet without a header row" : undefined);
  }
  // A line inside a note can be mistaken for the header, so the lines above are checked too.
  const above = filledLinesIn(head.slice(0, layout.preamble.length));
  const headers = above.filter((line) => columnsOf(line.split(DELIMITER)).fields.some(Boolean));
  const kind = kindNamed(layout.names) ?? firstKindIn(headers);
  return kind ?? (isDataRow(layout) ? "a sheet without a header row" : undefined);
};
