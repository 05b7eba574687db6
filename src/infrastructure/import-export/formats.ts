import type { FileFormat } from "../../domain/import-export/importer.ts";
import type { Text } from "./charset.ts";
import { readBookmarks } from "./readers/bookmarks.ts";
import { readCsv } from "./readers/csv.ts";
import { layoutOf } from "./readers/csv-layout.ts";
import { readJson } from "./readers/json.ts";
import { readJsonLines } from "./readers/json-lines.ts";
import type { Reader, Row } from "./readers/row.ts";
import { unreadable } from "./refusal.ts";

const readers: Record<FileFormat, Reader> = {
  jsonl: readJsonLines,
  json: readJson,
  csv: readCsv,
  html: readBookmarks,
};

const HEAD_LENGTH = 64 * 1024;
/** Far beyond any valid row. Past it a parser would only be filling memory. */
const MAX_ROW_LENGTH = 4 * 2 ** 20;

const headOf = async (text: Text): Promise<string> => {
  let head = "";
  for await (const chunk of text()) {
    head += chunk;
    if (head.length >= HEAD_LENGTH) break;
  }
  return head;
};

const detectFormat = (head: string): FileFormat => {
  const start = head.trimStart();
  if (start.startsWith("<") && /NETSCAPE-Bookmark|<dl\b|\btime_added=/i.test(start)) return "html";
  // An object that is spread over lines has nothing but its brace on the first.
  if (/^\{[ \t]*[^\s]/.test(start)) return "jsonl";
  if (/^(\{|\[\s*[{\]])/.test(start)) return "json";
  if (layoutOf(head)) return "csv";
  if (start.startsWith("[")) return "json";
  throw unreadable(
    "Its format is not known. Send JSON, JSON Lines, a browser's bookmark HTML, or CSV whose " +
      "header row has a column named `message`, `text` or `url`.",
  );
};

/** The rows of a file in the given format, or else in the one that its start shows. */
export async function* rowsOf(
  text: Text,
  format: FileFormat | undefined,
): AsyncGenerator<Row, void> {
  const head = await headOf(text);
  let lastRow = 0;
  let sinceLastRow = 0;
  const bounded = async function* () {
    for await (const chunk of text()) {
      sinceLastRow += chunk.length;
      if (sinceLastRow > MAX_ROW_LENGTH) {
        throw unreadable(`What follows row ${lastRow} is over 4 MiB long. Is a quote left open?`);
      }
      yield chunk;
    }
  };
  for await (const row of readers[format ?? detectFormat(head)](bounded(), head, {})) {
    lastRow = row.row;
    sinceLastRow = 0;
    yield row;
  }
}
