import type { ImportOptions } from "../../../domain/import-export/importer.ts";

/** What a reader makes of one entry of a file. Nothing in it has been checked yet. */
export type Row = {
  /** Where its user would look for it. */
  row: number;
  /** The file that it stands in, if that is part of an archive. */
  part?: string;
  message?: unknown;
  tags?: unknown;
  /** The address of a bookmark, exactly as it stands on a line of `message`. */
  url?: string;
  createdAt?: string;
  updatedAt?: string;
  id?: string;
  /** Why it can't be read, if the reader knows. */
  fault?: string;
  /** Names of fields that it has and that weren't read. */
  ignored?: string[];
  /** What its user should know, though the row goes in. Equal sentences are reported once. */
  warnings?: string[];
  /** Its tags as one text, if the caller left it to the reader to split that at commas. */
  tagList?: string;
};

/** Far beyond any valid row. Past it a parser would only be filling memory. */
export const MAX_ROW_LENGTH: number = 4 * 2 ** 20;

export type ReaderOptions = Pick<ImportOptions, "tagSeparator">;

/** `text` starts anew for each loop over it. `head` is its start, for telling its dialect. */
export type Reader = (
  text: AsyncIterable<string>,
  head: string,
  options: ReaderOptions,
) => AsyncGenerator<Row, void>;

export const withUnixLines = (text: string): string => text.replace(/\r\n?/g, "\n");

/** Title, URL and note, each on its own line. Without a title, services repeat the URL. */
export const bookmarkMessage = (title = "", url = "", note = ""): string =>
  [title.trim() === url.trim() ? "" : title.replace(/[\r\n]\s*/g, " "), url, withUnixLines(note)]
    .map((part) => part.trim())
    .filter((part) => part !== "")
    .join("\n");
