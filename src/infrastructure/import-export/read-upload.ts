import { err, now, type Result } from "#kit/domain";
import type { Closers } from "#kit/runtime";
import type { Incoming } from "../../domain/contents/incoming.ts";
import type { FileFormat, ImportOptions, Upload } from "../../domain/import-export/importer.ts";
import { type Rows, readArchive } from "./archive.ts";
import { checkRow } from "./check-row.ts";
import { LOOKED_FOR, rowsOf } from "./formats.ts";
import { openText } from "./open-text.ts";
import type { Row } from "./readers/row.ts";
import { unreadable } from "./refusal.ts";
import { rowDateReader } from "./row-dates.ts";
import type { Spool } from "./spool.ts";
import { isZip, receiveFile } from "./unwrap.ts";

type CheckedRows = AsyncGenerator<Result<Incoming, { row: number; message: string }>>;

const readText = async (file: Spool, options: ImportOptions, label?: string): Promise<Rows> => {
  const { text, format } = await openText(file, options, label);
  if (!format) throw unreadable(`Its format is not known. Looked for ${LOOKED_FOR}`);
  return { format, read: () => rowsOf(text, format, options) };
};

/**
 * Receives a file and detects its format. `onRow` is called for each row after its check, which may
 * have added warnings.
 */
export const readUpload = async (
  upload: Upload,
  options: ImportOptions,
  limitMiB: number,
  closers: Closers,
): Promise<{ format: FileFormat; rows: (onRow: (row: Row) => void) => CheckedRows }> => {
  const { file, label } = await receiveFile(upload, limitMiB, closers);
  const { format, read } = isZip(file)
    ? await readArchive(file, options, limitMiB)
    : await readText(file, options, label);

  const readRowDate = rowDateReader(read, options.dates);
  return {
    format,
    async *rows(onRow) {
      const context = { startedAt: now(), idsGiven: 0, readRowDate };
      for await (const row of read()) {
        const checked = await checkRow(row, context);
        onRow(row);
        const where = row.part ? ` (in ${row.part})` : "";
        yield checked.ok ? checked : err({ row: row.row, message: checked.error + where });
      }
    },
  };
};
