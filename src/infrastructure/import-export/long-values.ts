import { MAX_MESSAGE_LENGTH } from "../../domain/contents/content.ts";
import { unreadable } from "./refusal.ts";

/** Still too long for a message, so that what was shortened here is reported later. */
const KEPT = 4 * MAX_MESSAGE_LENGTH;

/** Takes each character in turn, and tells how far into a quoted value it is. */
type Scanner = { scan: (char: string) => number; resetsAtLines: boolean };

/** In the dropped part of a cell: only the next character shows whether this quote ends it. */
const HELD_QUOTE = -1;

export const jsonScanner = (): Scanner => {
  let [length, escaped] = [0, 0];
  const scan = (char: string) => {
    if (char === "\n" || char === "\r") [length, escaped] = [0, 0];
    else if (escaped > 0) escaped = escaped === 5 && char !== "u" ? 0 : escaped - 1;
    else if (char === '"') length = length > 0 ? 0 : 1;
    else if (length > 0) {
      length += 1;
      if (char === "\\") escaped = 5;
    }
    return length;
  };
  return { scan, resetsAtLines: true };
};

export const csvScanner = (delimiter: string): Scanner => {
  let [length, isQuoted, previous] = [0, false, "\n"];
  const scan = (char: string) => {
    const before = previous;
    previous = char;
    if (char !== '"') {
      length = isQuoted ? length + 1 : 0;
      return length;
    }
    isQuoted = !isQuoted && (length > 0 || before === delimiter || /[\r\n]/.test(before));
    if (isQuoted && length === 0) length = 1;
    return length > KEPT ? HELD_QUOTE : 0;
  };
  return { scan, resetsAtLines: false };
};

/** The text without the far end of any huge quoted value, such as a saved article. */
export async function* shortened(
  text: AsyncIterable<string>,
  { scan, resetsAtLines }: Scanner,
): AsyncGenerator<string, void> {
  let depth = 0;
  let quotes = 0;
  for await (const chunk of text) {
    let [kept, from] = ["", 0];
    const canSkip = resetsAtLines && depth + chunk.length < KEPT;
    for (let n = canSkip ? Math.max(0, chunk.lastIndexOf("\n")) : 0; n < chunk.length; n++) {
      depth = scan(chunk.charAt(n));
      if (depth > KEPT || depth === HELD_QUOTE) {
        kept += chunk.slice(from, n);
        from = n + 1;
        quotes = depth === HELD_QUOTE ? quotes + 1 : 0;
      } else if (quotes > 0) {
        kept += '"';
        quotes = 0;
      }
    }
    yield kept + chunk.slice(from);
  }
  if (quotes % 2 === 1) yield '"';
  else if (depth > KEPT) {
    throw unreadable(
      "It ends inside a quoted value, and no row may be over 4 MiB long. Is a quote left open, or the file cut short?",
    );
  }
}
