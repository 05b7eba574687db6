import type { FileFormat, ImportOptions } from "../../domain/import-export/importer.ts";
import { decodeFile, decodeRoughly, type Text } from "./charset.ts";
import { formatOf, headOf } from "./formats.ts";
import { kindInJson } from "./private-data/in-json.ts";
import { kindInSheet } from "./private-data/in-sheet.ts";
import { PrivateFile } from "./private-data/kinds.ts";
import type { Spool } from "./spool.ts";

/** Tests the file as what it seems to be too, so that no stated format gets private data read. */
const screenedFormat = async (text: Text, stated?: FileFormat): Promise<FileFormat | undefined> => {
  const shown = await formatOf(text);
  const mayBe = (...formats: FileFormat[]) => formats.some((it) => it === shown || it === stated);
  const inJson = mayBe("json", "jsonl") ? await kindInJson(text) : undefined;
  const inSheet = !shown || mayBe("csv", "urls") ? kindInSheet(await headOf(text)) : undefined;
  const kind = inJson ?? inSheet;
  if (kind) throw new PrivateFile(kind);
  return stated ?? shown;
};

/** A file's text and format. Throws `PrivateFile` for passwords, payment cards or a history. */
export const openText = async (
  file: Spool,
  options: ImportOptions,
  label?: string,
): Promise<{ text: Text; format: FileFormat | undefined }> => {
  const text = await decodeFile(file, options.charset, label).catch(async (error: unknown) => {
    // Advice on the encoding is of no use for a file that would not be read anyway.
    await screenedFormat(decodeRoughly(file), options.format);
    throw error;
  });
  return { text, format: await screenedFormat(text, options.format) };
};
