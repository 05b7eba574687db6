import { isAscii, isUtf8 } from "node:buffer";
import type { IncomingMessage } from "node:http";
import { pipeline, type Readable } from "node:stream";
import { createBrotliDecompress, createUnzip } from "node:zlib";
import { decodeBuffer } from "encoding-sniffer";
import { UnreadablePage } from "./unreadable.ts";

/**
 * How much of a page is read, after decompression. Some sites put half a megabyte of script before
 * their title.
 */
export const MAX_PAGE_BYTES: number = 1024 * 1024;

/**
 * How far to look for a declared encoding. The standard says 1,024 bytes, but browsers look
 * further.
 */
const SNIFFED_BYTES = 64 * 1024;

const unpacked = (answer: IncomingMessage): Readable => {
  const coding = answer.headers["content-encoding"] ?? "";
  if (!/gzip|deflate|br/i.test(coding)) return answer;
  // A failure is thrown to whoever reads the returned stream, so the callback has nothing to do.
  return pipeline(answer, /br/i.test(coding) ? createBrotliDecompress() : createUnzip(), () => {});
};

/**
 * Reads until `</head>` once a title was seen, or else up to the limit. If the connection breaks
 * after the title, the bytes so far are returned.
 */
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

/**
 * Many servers declare a legacy encoding for every page. Text that is really in such an encoding is
 * hardly ever valid UTF-8, so valid UTF-8 overrides the declaration.
 */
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
