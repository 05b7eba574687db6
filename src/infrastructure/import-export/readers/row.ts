import type { ImportOptions } from "../../../domain/import-export/importer.ts";

/** What a reader makes of one entry of a file. Nothing in it has been checked yet. */
export type Row = {
  /** The number that the report gives it: a sheet's row, a line, or the count of items so far. */
  row: number;
  /** In an archive, the name of the file that holds the row. */
  part?: string;
  message?: unknown;
  tags?: unknown;
  /** The address of a bookmark, exactly as it stands on a line of `message`. */
  url?: string;
  createdAt?: string;
  updatedAt?: string;
  id?: string;
  /** Why the row is rejected, if the reader knows already. */
  fault?: string;
  /** The names of fields that hold something and weren't read. */
  ignored?: string[];
  /** Sentences for the report that don't reject the row. Equal ones are reported once. */
  warnings?: string[];
  /**
   * The tags before they were split, if the reader had to guess that commas separate them. The
   * report warns if they look separated by spaces.
   */
  tagList?: string;
};

/** Far longer than any valid row. It keeps a broken file from filling the memory. */
export const MAX_ROW_LENGTH: number = 4 * 2 ** 20;

export type ReaderOptions = Pick<ImportOptions, "tagSeparator">;

/**
 * Each loop over `text` reads the file from its start. `head` is the file's first part, by which a
 * reader detects the dialect.
 */
export type Reader = (
  text: AsyncIterable<string>,
  head: string,
  options: ReaderOptions,
) => AsyncGenerator<Row, void>;

export const withUnixLines = (text: string): string => text.replace(/\r\n?/g, "\n");

/**
 * Puts the title, URL and note each on its own line. A title that only repeats the URL is dropped,
 * since many programs write that for a link without a title.
 */
export const bookmarkMessage = (title = "", url = "", note = ""): string =>
  [title.trim() === url.trim() ? "" : title.replace(/[\r\n]\s*/g, " "), url, withUnixLines(note)]
    .map((part) => part.trim())
    .filter((part) => part !== "")
    .join("\n");
