import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import yauzl, { type Entry, type Options, type ZipFile } from "yauzl";
import { Refusal, unreadable } from "./refusal.ts";
import type { Spool } from "./spool.ts";

const MAX_ENTRIES = 50_000;
const MAX_NAME_LENGTH = 200;

export type ZipEntry = { name: string; size: number; bytes: () => AsyncIterable<Uint8Array> };

/** Office, OpenDocument and iWork files are ZIPs too. Each has one of these entries. */
const WORKBOOK_PART = /^(\[Content_Types\]\.xml|META-INF\/manifest\.xml|Index\/Document\.iwa)$/;
/** Folders, and the metadata that macOS adds. */
const NOT_CONTENT = /(^|\/)(__MACOSX\/|\.DS_Store$|\._)|\/$/;

export const workbookRefusal = (): Refusal =>
  unreadable("It is a workbook or a document. Open it, and save it as CSV.");

async function* bytesOf(zip: ZipFile, entry: Entry): AsyncGenerator<Uint8Array, void> {
  if (entry.isEncrypted()) throw unreadable("It needs a password. Unpack it first.");
  const damaged = unreadable("It is damaged, or packed in an unusual way. Unpack it first.");
  let checksum = 0;
  try {
    // yauzl checks an entry's declared size, but not its CRC.
    const open = promisify<Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip));
    for await (const chunk of await open(entry)) {
      checksum = crc32(chunk, checksum);
      yield typeof chunk === "string" ? Buffer.from(chunk) : chunk;
    }
  } catch {
    throw damaged;
  }
  if (checksum !== entry.crc32) throw damaged;
}

/** The files of an archive, in the order of their names. */
export const entriesOf = async (file: Spool): Promise<ZipEntry[]> => {
  const entries: ZipEntry[] = [];
  try {
    // The spool closes the file descriptor, so yauzl must not.
    const zip = await promisify<number, Options, ZipFile>(yauzl.fromFd)(file.fd, {
      autoClose: false,
      lazyEntries: true,
    });
    if (zip.entryCount > MAX_ENTRIES) {
      throw unreadable(`It has more than ${MAX_ENTRIES} entries. Unpack it, and send the export.`);
    }
    await new Promise((resolve, reject) => {
      zip.on("end", resolve).on("error", reject);
      zip.on("entry", (entry: Entry) => {
        const name = entry.fileName;
        if (WORKBOOK_PART.test(name)) return reject(workbookRefusal());
        if (!NOT_CONTENT.test(name)) {
          const shown = name.slice(-MAX_NAME_LENGTH).toWellFormed();
          const bytes = () => bytesOf(zip, entry);
          entries.push({ name: shown, size: entry.uncompressedSize, bytes });
        }
        zip.readEntry();
      });
      zip.readEntry();
    });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw unreadable(
      "Its ZIP data is damaged or cut short. Download it again; if it is a workbook, save it as CSV.",
    );
  }
  return entries.sort((one, other) => one.name.localeCompare(other.name, "en", { numeric: true }));
};
