import type { AsyncResult, StorageError } from "#kit/domain";
import type { OwnerId } from "../accounts/owner.ts";
import type { LibraryFull } from "../contents/content.ts";
import type { ImportCounts } from "../contents/incoming.ts";

export type ImportReport = Pick<ImportCounts, "imported" | "duplicates"> & {
  format: FileFormat;
  rejected: number;
  problems: { row: number; message: string }[];
  /** Columns or fields that the file has and that were not read. */
  ignoredFields?: string[];
  /** What went in otherwise than its user may expect. */
  warnings?: string[];
};

export type FileFormat = "jsonl" | "json" | "csv" | "html" | "xbel" | "urls";

export type DateOrder = "dmy" | "mdy";

export type ImportOptions = {
  dryRun: boolean;
  /** What the file doesn't make plain can be stated. */
  format?: FileFormat;
  charset?: string;
  dates?: DateOrder;
  tagSeparator?: "comma" | "space";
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
  /** Stores the good rows of a readable file, all at once. Nothing, if `confirm` throws. */
  run: (
    owner: OwnerId,
    upload: Upload,
    options: ImportOptions,
    confirm?: () => Promise<unknown>,
  ) => AsyncResult<ImportReport, FileError | { kind: "ImportsBusy" } | LibraryFull | StorageError>;
};
