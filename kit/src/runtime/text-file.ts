import { readFile } from "node:fs/promises";

export type UnicodeEncoding = "utf-8" | "utf-16le" | "utf-16be";

/** Detects UTF-16 by its byte-order mark, or by the zero byte of a first ASCII character. */
export const unicodeEncodingOf = ([first, second]: Uint8Array): UnicodeEncoding => {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
};

/** Decodes text as an editor or a shell on any platform may have written it. */
export const decodeText = (bytes: Uint8Array): string => {
  try {
    const text = new TextDecoder(unicodeEncodingOf(bytes), { fatal: true }).decode(bytes);
    return text.replace(/\r\n?/g, "\n");
  } catch {
    throw new Error("it is neither UTF-8 nor UTF-16; save it as UTF-8");
  }
};

export const readTextFile = async (path: string): Promise<string> =>
  decodeText(await readFile(path));
