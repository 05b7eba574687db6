import iconv from "iconv-lite";
import { unicodeEncodingOf } from "#kit/runtime";
import { unreadable } from "./refusal.ts";
import type { Spool } from "./spool.ts";

/** Each call reads a file's text from the start, without a byte-order mark. */
export type Text = () => AsyncGenerator<string, void>;

export const isKnownCharset = (name: string): boolean =>
  iconv.encodingExists(name) && !/^(base64|hex|binary)$/i.test(name);

const decoding = (file: Spool, charset: string): Text =>
  async function* () {
    const decoder = iconv.getDecoder(charset);
    for await (const chunk of file.chunks()) yield decoder.write(chunk);
    yield decoder.end() ?? "";
  };

/** Decodes a file whose encoding is unknown or damaged. Only its ASCII is sure to be right. */
export const decodeRoughly = (file: Spool): Text => decoding(file, unicodeEncodingOf(file.head));

const isValid = async (file: Spool, encoding: string): Promise<boolean> => {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    for await (const chunk of file.chunks()) decoder.decode(chunk, { stream: true });
    decoder.decode();
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
};

/** The number of the first line in which the pattern occurs. */
const lineWith = async (text: Text, pattern: RegExp): Promise<number | undefined> => {
  let line = 1;
  // The end of each chunk is searched again with the next, since a match may span both.
  let overlap = "";
  for await (const chunk of text()) {
    const window = overlap + chunk;
    const index = window.search(pattern);
    const passed = window.slice(0, index < 0 ? -8 : index);
    line += passed.split("\n").length - 1;
    if (index >= 0) return line;
    overlap = window.slice(passed.length);
  }
  return undefined;
};

const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xf4][\x80-\xbf]{2}/;

// Almost any bytes decode as Windows-1252. Text in another code page then shows these patterns.
const NOT_WESTERN = new RegExp(
  [
    "\uFFFD", // a byte that Windows-1252 doesn't define
    "[À-ÿ¡-¿]{4}", // Cyrillic, Greek, Chinese
    "[a-z][À-ÖØ-ÞŽŠŒŸ]", // a capital inside a word
    "[a-z][¡-¬¯±-³¶¸-¿‚ƒ„†‡ˆ‰˜][a-z]", // a symbol inside a word: Polish, DOS
    "[‚ƒ][^ -~]|[‚ƒ].[‚ƒ]", // Japanese
  ].join("|"),
);

const ADVICE = "Save it as UTF-8, or name its encoding, as in charset=windows-1251.";

const XML_DECLARATION = /^\s*<\?xml\s[^>]*encoding\s*=\s*["']([\w-]+)/;
const META_CHARSET = /^\s*<.*?<meta[^>]+charset=["']?([\w-]+)/is;

const declaredCharset = ({ head }: Spool): string | undefined => {
  const start = head.toString("latin1");
  const inXml = XML_DECLARATION.exec(start)?.[1];
  // HTML tools declare Latin-1 by default. XML tools don't, so there the declaration is trusted.
  if (inXml?.toLowerCase() === "iso-8859-1") return "windows-1252";
  const name = inXml ?? META_CHARSET.exec(start)?.[1];
  // Two declarations are ignored: Latin-1, which browsers read as Windows-1252, and Unicode, which
  // a file often still declares after it was saved in another encoding.
  return name && isKnownCharset(name) && !/^(utf|iso-8859-1$)/i.test(name) ? name : undefined;
};

const detectCharset = async (file: Spool): Promise<string> => {
  if (/^(fffe0000|0000feff)/.test(file.head.toString("hex", 0, 4))) return "utf-32";
  const unicode = unicodeEncodingOf(file.head);
  if (await isValid(file, unicode)) return unicode;
  if (unicode !== "utf-8") throw unreadable("Its UTF-16 is damaged or cut short.");
  const declared = declaredCharset(file);
  if (declared) return declared;

  if (await lineWith(decoding(file, "latin1"), UTF8_SEQUENCE)) {
    const line = await lineWith(decoding(file, "utf-8"), /\uFFFD/);
    throw unreadable(`Line ${line} is not valid UTF-8, though other parts seem to be. ${ADVICE}`);
  }
  const line = await lineWith(decoding(file, "windows-1252"), NOT_WESTERN);
  if (line)
    throw unreadable(`It is not UTF-8, and line ${line} isn't Windows-1252 either. ${ADVICE}`);
  return "windows-1252";
};

/**
 * The charset that the Content-Type names, if it can be trusted. HTTP libraries add one by default,
 * so it is ignored for a file that is clearly Unicode.
 */
const labelledCharset = async (file: Spool, label = ""): Promise<string | undefined> => {
  const hasBom = /^(efbbbf|fffe|feff|0000feff)/.test(file.head.toString("hex", 0, 4));
  if (hasBom || /^(utf-?8|(us-)?ascii|binary)?$/i.test(label)) return undefined;
  const isWide = /^utf-?(16|32)/i.test(label);
  if (!isWide && (await isValid(file, unicodeEncodingOf(file.head)))) return undefined;
  if (!isKnownCharset(label))
    throw unreadable(`Its Content-Type names an unknown charset. ${ADVICE}`);
  return /^(iso-8859-1|latin1)$/i.test(label) ? "windows-1252" : label;
};

/**
 * Decodes a file by the `charset` parameter (`stated`), or else by the Content-Type's charset
 * (`label`), or else by the encoding that its bytes show.
 */
export const decodeFile = async (
  file: Spool,
  stated: string | undefined,
  label?: string,
): Promise<Text> => {
  const charset = stated ?? (await labelledCharset(file, label));
  if (!charset) return decoding(file, await detectCharset(file));
  const text = decoding(file, charset);
  const line = await lineWith(text, /\uFFFD/);
  if (line) throw unreadable(`Line ${line} is not valid ${charset}.`);
  return text;
};
