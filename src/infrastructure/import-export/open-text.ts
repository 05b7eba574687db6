import type { FileFormat, ImportOptions } from "../../domain/import-export/importer.ts";
import { decodeFile, decodeRoughly, type Text } from "./charset.ts";
import { formatOf, headOf } from "./formats.ts";
import { kindInJson } from "./private-data/in-json.ts";
import { kindInSheet } from "./private-data/in-sheet.ts";
import { PrivateFile } from "./private-data/kinds.ts";
import type { Spool } from "./spool.ts";

/**
 * Returns the stated format, or else the detected one. The file is checked for private data under
 * both, so that stating a wrong format can't bypass the check.
 */
const screenedFormat = async (text: Text, stated?: FileFormat): Promise<FileFormat | undefined> => {
  const detected = await formatOf(text);
  const mayBe = (...formats: FileFormat[]) =>
    formats.some((it) => it === detected || it === stated);
  const inJson = mayBe("json", "jsonl") ? await kindInJson(text) : undefined;
  const inSheet = !detected || mayBe("csv", "urls") ? kindInSheet(await headOf(text)) : undefined;
  const kind = inJson ?? inSheet;
  if (kind) throw new PrivateFile(kind);
  return stated ?? detected;
};

/** A file's text and format. Throws `PrivateFile` for passwords, payment cards or a history. */
export const openText = async (
  file: Spool,
  options: ImportOptions,
  label?: string,
): Promise<{ text: Text; format: FileFormat | undefined }> => {
  const text = await decodeFile(file, options.charset, label).catch(async (error: unknown) => {
    // A private file is refused as private. Advice on its encoding would be of no use.
    await screenedFormat(decodeRoughly(file), options.format);
    throw error;
  });
  return { text, format: await screenedFormat(text, options.format) };
};
