import { type Layout, layoutOf } from "../readers/csv-layout.ts";
import { columnsOf } from "../readers/sources.ts";
import { isAddressLine } from "../readers/urls.ts";
import type { PrivateKind } from "./kinds.ts";
import { isLoginHeaderLine, kindNamed } from "./marks.ts";

/** Rows that would pass for one long address, with the password inside it. */
const ROWS_OF_LOGINS = [
  // Cells follow the host's name at once, as they do in no address.
  /^https?:\/\/[^/?#,;\s]+\/?([,;]).*\1/i,
  // LastPass has seven cells or more, and ends with a flag.
  /^https?:\/\/[^?#,\s]+,([^,]*,){5,}[01]$/i,
];

const linesIn = (text: string): string[] => text.match(/\S[^\r\n]*/g) ?? [];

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

/** If a row of data passed for the header, a report would quote its cells as the columns' names. */
const isDataRow = ({ names, delimiter }: Layout): boolean =>
  // In a list of addresses, `|` stands before a title.
  delimiter !== "|" && names.length > 3 && names.some(isAddressLine);

/** Looks at a sheet's header, and never at the rows below it, which may say anything. */
export const kindInSheet = (head: string): PrivateKind | undefined => {
  const layout = layoutOf(head);
  if (!layout) {
    const lines = linesIn(head);
    const kind = firstKindIn(lines.filter((line, n) => mayBeHeader(line, lines[n + 1])));
    return kind ?? (lacksHeader(lines) ? "a sheet without a header row" : undefined);
  }
  // A line of a note can be mistaken for the header. The real one then stands above it.
  const above = linesIn(head.slice(0, layout.preamble.length));
  const headers = above.filter((line) => columnsOf(line.split(DELIMITER)).fields.some(Boolean));
  const kind = kindNamed(layout.names) ?? firstKindIn(headers);
  return kind ?? (isDataRow(layout) ? "a sheet without a header row" : undefined);
};
