import type { FileFormat } from "../../domain/import-export/importer.ts";
import type { Text } from "./charset.ts";
import { csvScanner, jsonScanner, withLongValuesCut } from "./long-values.ts";
import { isBookmarkHtml, readBookmarks } from "./readers/bookmarks.ts";
import { readCsv } from "./readers/csv.ts";
import { layoutOf } from "./readers/csv-layout.ts";
import { isItemKey } from "./readers/field-names.ts";
import { readJson } from "./readers/json.ts";
import { readJsonLines } from "./readers/json-lines.ts";
import { ENTRY_KEYS } from "./readers/json-outline.ts";
import { MAX_ROW_LENGTH, type Reader, type ReaderOptions, type Row } from "./readers/row.ts";
import { isUrlList, readUrls } from "./readers/urls.ts";
import { isXbel, readXbel } from "./readers/xbel.ts";
import { unreadable } from "./refusal.ts";

const readers: Record<FileFormat, Reader> = {
  jsonl: readJsonLines,
  json: readJson,
  csv: readCsv,
  html: readBookmarks,
  xbel: readXbel,
  urls: readUrls,
};

const HEAD_LENGTH = 64 * 1024;

/** Ends a sentence such as "Looked for …". */
export const LOOKED_FOR: string =
  "JSON or JSON Lines items with a `message`, `text` or `url`, CSV whose header row has such a " +
  "column, a browser's bookmarks, a list of addresses, or a ZIP of these.";

/** The start of a text, which is enough to detect its format and find its header. */
export const headOf = async (text: Text): Promise<string> => {
  let head = "";
  for await (const chunk of text()) {
    head += chunk;
    if (head.length >= HEAD_LENGTH) break;
  }
  return head;
};

const ENTRIES = new RegExp(`"(${[...ENTRY_KEYS].join("|")})"\\s*:\\s*[[{]`);

/** Whether a file's first line is a whole export in one object, rather than one item of many. */
const isWrapperObject = (line: string): boolean => {
  const at = line.search(ENTRIES);
  if (at < 0) return false;
  try {
    return !Object.keys(JSON.parse(line)).some(isItemKey);
  } catch {
    // The line is probably longer than the head, so only the keys before the entries are checked.
    return !/"(message|text|url)"\s*:/.test(line.slice(0, at));
  }
};

/** The format that a file's start shows, if any. */
export const formatOf = async (text: Text): Promise<FileFormat | undefined> => {
  const head = await headOf(text);
  const start = head.trimStart();
  if (isXbel(head)) return "xbel";
  if (isBookmarkHtml(head)) return "html";
  // In JSON Lines, the first line goes on after its brace. In indented JSON it doesn't.
  if (/^\{[ \t]*[^\s]/.test(start))
    return isWrapperObject(start.split(/[\r\n]/, 1).join()) ? "json" : "jsonl";
  if (/^(\{|\[\s*[{\]])/.test(start)) return "json";
  if (layoutOf(head)) return "csv";
  if (start.startsWith("[")) return "json";
  return isUrlList(start) ? "urls" : undefined;
};

/** Reads a text with its format's reader, and bounds the memory that one row can take. */
export async function* rowsOf(
  text: Text,
  format: FileFormat,
  options: ReaderOptions,
): AsyncGenerator<Row, void> {
  const head = await headOf(text);
  const chunks = () => {
    if (format === "csv")
      return withLongValuesCut(text(), csvScanner(layoutOf(head)?.delimiter ?? ","));
    return format.startsWith("json") ? withLongValuesCut(text(), jsonScanner()) : text();
  };
  let lastRow = 0;
  let sinceLastRow = 0;
  const bounded = async function* () {
    for await (const chunk of chunks()) {
      sinceLastRow += chunk.length;
      if (sinceLastRow > MAX_ROW_LENGTH) {
        throw unreadable(`What follows row ${lastRow} is over 4 MiB long. Is a quote left open?`);
      }
      yield chunk;
    }
  };
  // The JSON and XBEL readers may scan the whole file before their first row, so they limit the
  // size of each item themselves.
  const boundsItself = format === "json" || format === "xbel";
  const source = { [Symbol.asyncIterator]: boundsItself ? chunks : bounded };
  for await (const row of readers[format](source, head, options)) {
    lastRow = row.row;
    sinceLastRow = 0;
    yield row;
  }
}
