import { isAscii, isUtf8 } from "node:buffer";
import type { IncomingMessage } from "node:http";
import { pipeline, type Readable } from "node:stream";
import { createBrotliDecompress, createUnzip } from "node:zlib";
import { decodeBuffer } from "encoding-sniffer";
import { UnreadablePage } from "./unreadable.ts";

/** After decompression. Some sites put half a megabyte of script before their title. */
export const MAX_PAGE_BYTES: number = 1024 * 1024;

/** Browsers find an encoding that is declared later than the standard's 1,024 bytes, too. */
const SNIFFED_BYTES = 64 * 1024;

const unpacked = (answer: IncomingMessage): Readable => {
  const coding = answer.headers["content-encoding"] ?? "";
  if (!/gzip|deflate|br/i.test(coding)) return answer;
  // A failure reaches whoever reads the result.
  return pipeline(answer, /br/i.test(coding) ? createBrotliDecompress() : createUnzip(), () => {});
};

/** Stops at the end of a head that had a title. Of a page that breaks off, what has come will do. */
const readStart = async (body: Readable): Promise<Buffer> => {
  const chunks: Buffer[] = [];
  let [size, hasTitle] = [0, false];
  try {
    for await (const chunk of body) {
      chunks.push(chunk);
      size += chunk.length;
      const text = chunk.toString("latin1");
      hasTitle ||= /<\/title>/i.test(text);
      if (size >= MAX_PAGE_BYTES || (hasTitle && /<\/head>/i.test(text))) break;
    }
  } catch (error) {
    if (!hasTitle) throw error;
  }
  return Buffer.concat(chunks, Math.min(size, MAX_PAGE_BYTES));
};

/** Many servers name an old encoding for every page. Text in one is hardly ever valid UTF-8. */
const isPlainlyUtf8 = (bytes: Buffer): boolean => {
  // The reading may have stopped within a character.
  const whole = bytes.subarray(0, bytes.lastIndexOf(">"));
  return !isAscii(whole) && isUtf8(whole);
};

/** The start of an HTML page, decoded as a browser would. */
export const pageText = async (answer: IncomingMessage): Promise<string> => {
  const { statusCode = 0, headers } = answer;
  const type = headers["content-type"] ?? "text/html";
  if (statusCode >= 300) throw new UnreadablePage(`status_${statusCode}`);
  if (!/^(text\/html|application\/xhtml\+xml)/i.test(type)) throw new UnreadablePage("not_html");
  const bytes = await readStart(unpacked(answer));
  const label = isPlainlyUtf8(bytes) ? "utf-8" : /charset=["']?([^\s"';]+)/i.exec(type)?.[1];
  return decodeBuffer(bytes, { transportLayerEncodingLabel: label, maxBytes: SNIFFED_BYTES });
};
