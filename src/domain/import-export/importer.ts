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
  /** Surprises that didn't stop the import, such as a note that was cut. */
  warnings?: string[];
};

export type FileFormat = "jsonl" | "json" | "csv" | "html" | "xbel" | "urls";

export type DateOrder = "dmy" | "mdy";

export type ImportOptions = {
  dryRun: boolean;
  /** This option and those below it override what would be detected from the file. */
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
  /**
   * Stores the valid rows of a readable file in one transaction. `confirm` is called just before
   * the commit, and nothing is stored if it throws.
   */
  run: (
    owner: OwnerId,
    upload: Upload,
    options: ImportOptions,
    confirm?: () => Promise<unknown>,
  ) => AsyncResult<ImportReport, FileError | { kind: "ImportsBusy" } | LibraryFull | StorageError>;
};
