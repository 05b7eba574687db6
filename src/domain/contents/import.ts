import type { UserId } from "../accounts/user.ts";
import type { AsyncResult } from "../result.ts";
import type { StorageError } from "../storage-error.ts";
import type { StoredContent } from "./content.ts";

/**
 * A row of a file, ready to store. It is a duplicate of a content with the same message and the
 * same set of tags and, if the row has a date of its own, the same `createdAt`.
 */
export type Incoming = {
  readonly content: StoredContent;
  readonly isDated: boolean;
  /** Equal rows of one file are duplicates of each other, unless their ids in the file differ. */
  readonly sourceId: string;
};

export type ImportCounts = { imported: number; duplicates: number };

export type ImportReport = ImportCounts & {
  rejected: number;
  problems: { row: number; message: string }[];
  /** Columns or fields that the file has and that were not read. */
  ignoredFields?: string[];
};

export type FileFormat = "jsonl" | "json" | "csv" | "html";

export type DateOrder = "dmy" | "mdy";

export type ImportOptions = {
  dryRun: boolean;
  /** What the file doesn't make plain can be stated. */
  format?: FileFormat;
  charset?: string;
  dates?: DateOrder;
};

export type Upload = {
  body: AsyncIterable<Uint8Array>;
  contentType: string;
  /** 0 if the sender didn't say. */
  declaredSize: number;
};

export type FileError =
  { kind: "UnreadableFile"; reason: string } | { kind: "BodyTooLarge"; limit: string };

export type Importer = {
  /** Stores the good rows of a readable file, all at once. Of an unreadable one, nothing. */
  run: (
    user: UserId,
    upload: Upload,
    options: ImportOptions,
  ) => AsyncResult<ImportReport, FileError | { kind: "ImportsBusy" } | StorageError>;
};
