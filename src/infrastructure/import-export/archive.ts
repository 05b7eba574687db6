import { opening } from "#kit/runtime";
import type { FileFormat, ImportOptions } from "../../domain/import-export/importer.ts";
import { decodeFile } from "./charset.ts";
import { LOOKED_FOR, rowsOf } from "./formats.ts";
import { openText } from "./open-text.ts";
import { PrivateFile, type PrivateKind } from "./private-data/kinds.ts";
import type { Row } from "./readers/row.ts";
import { Refusal, unreadable } from "./refusal.ts";
import { checkSize, type Spool, spool } from "./spool.ts";
import { entriesOf, type ZipEntry } from "./zip.ts";

/** A file's rows, which can be read any number of times. */
export type Rows = { format: FileFormat; read: () => AsyncGenerator<Row, void> };

const MAX_PARTS = 2000;
const MAX_NAMED = 100;
const EXPORT_NAME = /\.(csv|tsv|jsonl?|ndjson|html?|xbel|txt)$|(^|\/)Bookmarks(\.xml)?$/i;
/** Folders in which Pocket and Omnivore keep extras for links that another file lists. */
const SUPPLEMENT = /(^|\/)(annotations|highlights|content)\//;

const withEntryName = ({ name }: ZipEntry, error: unknown): unknown =>
  error instanceof Refusal && error.error.kind === "UnreadableFile"
    ? unreadable(`In the archive's ${name}: ${error.error.reason}`)
    : error;

const unreadFilesNote = (entries: ZipEntry[], kinds: Map<ZipEntry, PrivateKind>): string => {
  const names = entries
    .slice(0, MAX_NAMED)
    .map((entry) => (kinds.has(entry) ? `${entry.name} (${kinds.get(entry)})` : entry.name));
  const more = entries.length > MAX_NAMED ? ` and ${entries.length - MAX_NAMED} more` : "";
  return `These files in the archive were not read: ${names.join(", ")}${more}.`;
};

/** The rows of every export in a ZIP. Only one of its files at a time is unpacked on disk. */
export const readArchive = async (
  file: Spool,
  options: ImportOptions,
  limitMiB: number,
): Promise<Rows> => {
  const entries = await entriesOf(file);
  const candidates = entries.filter(({ name }) => EXPORT_NAME.test(name) && !SUPPLEMENT.test(name));
  if (candidates.length > MAX_PARTS) {
    throw unreadable(`It has more than ${MAX_PARTS} files to read. Import it in parts.`);
  }
  checkSize(
    candidates.reduce((sum, { size }) => sum + size, 0),
    limitMiB,
  );

  const formatOfEntry = (entry: ZipEntry) =>
    opening(async (closers) => {
      const { format } = await openText(await spool(entry.bytes(), limitMiB, closers), options);
      await closers.close();
      return format;
    });

  const unpack = (entry: ZipEntry) =>
    opening(async (closers) => {
      const text = await decodeFile(await spool(entry.bytes(), limitMiB, closers), options.charset);
      return { text, close: closers.close };
    }).catch((error: unknown) => Promise.reject(withEntryName(entry, error)));

  const parts = new Map<ZipEntry, FileFormat>();
  const privateKinds = new Map<ZipEntry, PrivateKind>();
  for (const entry of candidates) {
    try {
      const format = await formatOfEntry(entry);
      if (format) parts.set(entry, format);
    } catch (error) {
      if (!(error instanceof PrivateFile)) throw withEntryName(entry, error);
      privateKinds.set(entry, error.kind);
    }
  }
  const others = entries.filter((entry) => !parts.has(entry));
  const [format] = parts.values();
  if (!format) {
    const found = others.length > 0 ? ` ${unreadFilesNote(others, privateKinds)}` : "";
    throw unreadable(`The archive holds no export. Looked for ${LOOKED_FOR}${found}`);
  }

  const read = async function* () {
    const warnings = others.length > 0 ? [unreadFilesNote(others, privateKinds)] : [];
    for (const [entry, partFormat] of parts) {
      const { text, close } = await unpack(entry);
      try {
        for await (const row of rowsOf(text, partFormat, options)) {
          // The archive's own warning is passed on once, with the first row.
          const all = [...(row.warnings ?? []), ...warnings.splice(0)];
          yield { ...row, part: entry.name, warnings: all };
        }
      } catch (error) {
        throw withEntryName(entry, error);
      } finally {
        await close();
      }
    }
  };
  return { format, read };
};
