import { err, now, type Result } from "#kit/domain";
import type { Closers } from "#kit/runtime";
import type { Incoming } from "../../domain/contents/incoming.ts";
import type {
  DateOrder,
  FileFormat,
  ImportOptions,
  Upload,
} from "../../domain/import-export/importer.ts";
import { type Rows, readArchive } from "./archive.ts";
import { decodeFile, type Text } from "./charset.ts";
import { checkRow, dateOrderIn } from "./check-row.ts";
import { formatOf, LOOKED_FOR, rowsOf } from "./formats.ts";
import type { Row } from "./readers/row.ts";
import { unreadable } from "./refusal.ts";
import { isZip, receiveFile } from "./unwrap.ts";

type CheckedRows = AsyncGenerator<Result<Incoming, { row: number; message: string }>>;

const readText = async (text: Text, options: ImportOptions): Promise<Rows> => {
  const format = options.format ?? (await formatOf(text));
  if (!format) throw unreadable(`Its format is not known. Looked for ${LOOKED_FOR}`);
  return { format, read: () => rowsOf(text, format, options) };
};

/** Receives a file and tells its format. `onRow` sees each row once it has been checked. */
export const readUpload = async (
  upload: Upload,
  options: ImportOptions,
  limitMiB: number,
  closers: Closers,
): Promise<{ format: FileFormat; rows: (onRow: (row: Row) => void) => CheckedRows }> => {
  const { file, label } = await receiveFile(upload, limitMiB, closers);
  const { format, read } = isZip(file)
    ? await readArchive(file, options, limitMiB)
    : await readText(await decodeFile(file, options.charset, label), options);

  let order: Promise<DateOrder | undefined> | undefined =
    options.dates && Promise.resolve(options.dates);
  const dateOrder = () => {
    order ??= dateOrderIn(read());
    return order;
  };
  return {
    format,
    async *rows(onRow) {
      const context = { startedAt: now(), dateOrder };
      for await (const row of read()) {
        const checked = await checkRow(row, context);
        onRow(row);
        if (checked.ok) yield checked;
        else
          yield err({
            row: row.row,
            message: checked.error + (row.part ? ` (in ${row.part})` : ""),
          });
      }
    },
  };
};
