// Some exports hold a whole saved article in one value. Such values are cut before the text is
// parsed, so that their rows stay below the limit on a row's size.
import { MAX_MESSAGE_LENGTH } from "../../domain/contents/content.ts";
import { unreadable } from "./refusal.ts";

/** A value of this length is still too long for a message, so the row's check reports it. */
const MAX_VALUE_LENGTH = 4 * MAX_MESSAGE_LENGTH;

type Scanner = {
  /** Takes the text's next character. Returns its offset in a quoted value, or 0 outside one. */
  scan: (char: string) => number;
  /** Whether a line break ends any value. */
  resetsAtLines: boolean;
};

/**
 * What `scan` returns for a quote in the dropped part of a CSV cell. Only the next character shows
 * whether that quote closes the cell or is half of an escaped one.
 */
const UNDECIDED_QUOTE = -1;

/** The most characters that follow the backslash of an escape, as in `\u00e9`. */
const LONGEST_ESCAPE = 5;

/** An escape sequence counts as one character, so that no cut falls inside it. */
export const jsonScanner = (): Scanner => {
  let offset = 0;
  let leftOfEscape = 0;
  const scan = (char: string) => {
    if (char === "\n" || char === "\r") {
      offset = 0;
      leftOfEscape = 0;
    } else if (leftOfEscape > 0) {
      const isShortEscape = leftOfEscape === LONGEST_ESCAPE && char !== "u";
      leftOfEscape = isShortEscape ? 0 : leftOfEscape - 1;
    } else if (char === '"') offset = offset > 0 ? 0 : 1;
    else if (offset > 0) {
      offset += 1;
      if (char === "\\") leftOfEscape = LONGEST_ESCAPE;
    }
    return offset;
  };
  return { scan, resetsAtLines: true };
};

export const csvScanner = (delimiter: string): Scanner => {
  let offset = 0;
  let isQuoted = false;
  let previous = "\n";
  const scan = (char: string) => {
    const before = previous;
    previous = char;
    if (char !== '"') {
      offset = isQuoted ? offset + 1 : 0;
      return offset;
    }
    // A quote opens a value at the start of a cell, and reopens one as the second half of `""`.
    isQuoted = !isQuoted && (offset > 0 || before === delimiter || /[\r\n]/.test(before));
    if (isQuoted && offset === 0) offset = 1;
    return offset > MAX_VALUE_LENGTH ? UNDECIDED_QUOTE : 0;
  };
  return { scan, resetsAtLines: false };
};

/** The text with each quoted value cut to `MAX_VALUE_LENGTH`. Its closing quote stays. */
export async function* withLongValuesCut(
  text: AsyncIterable<string>,
  { scan, resetsAtLines }: Scanner,
): AsyncGenerator<string, void> {
  let offset = 0;
  let droppedQuotes = 0;
  for await (const chunk of text) {
    let kept = "";
    let from = 0;
    // For speed: if no value can reach the limit in this chunk, only its last line is scanned.
    const canSkip = resetsAtLines && offset + chunk.length < MAX_VALUE_LENGTH;
    for (let n = canSkip ? Math.max(0, chunk.lastIndexOf("\n")) : 0; n < chunk.length; n++) {
      offset = scan(chunk.charAt(n));
      if (offset > MAX_VALUE_LENGTH || offset === UNDECIDED_QUOTE) {
        kept += chunk.slice(from, n);
        from = n + 1;
        droppedQuotes = offset === UNDECIDED_QUOTE ? droppedQuotes + 1 : 0;
      } else if (droppedQuotes > 0) {
        // The cell has ended, so the last dropped quote was its closing one.
        kept += '"';
        droppedQuotes = 0;
      }
    }
    yield kept + chunk.slice(from);
  }
  if (droppedQuotes % 2 === 1) yield '"';
  else if (offset > MAX_VALUE_LENGTH) {
    throw unreadable(
      "It ends inside a quoted value, and no row may be over 4 MiB long. Is a quote left open, or the file cut short?",
    );
  }
}
