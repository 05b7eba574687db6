import { decodeHTMLStrict } from "entities/decode";

/** A tag's attributes, by their names in lower case. Entities in the values are not decoded yet. */
export type Attributes = Map<string, string>;

/**
 * Decodes only entities that end in a semicolon, so that `&reg_no` in an address stays as it is.
 */
export const decoded = (text: string): string =>
  text.includes("&") ? decodeHTMLStrict(text) : text;

/** `pattern` must be global or sticky. */
export const matchFrom = (pattern: RegExp, text: string, from: number): RegExpExecArray | null => {
  pattern.lastIndex = from;
  return pattern.exec(text);
};

const ATTRIBUTE_OR_END = /[\s,;/]*(?:>|([^\s=>]+)(\s*=\s*["']?)?)/y;
// Exporters leave quotes in a value unescaped. So a quote ends the value only if `>` or another
// attribute follows.
const AFTER_VALUE = String.raw`(?=\s*/?>|[,;]?[\w:-]+=["']|[,;]?\s[\s\w:-]*[=>])`;
const DOUBLE_QUOTE = new RegExp(`"${AFTER_VALUE}`, "g");
const SINGLE_QUOTE = new RegExp(`'${AFTER_VALUE}`, "g");
const BARE_END = /(?=[\s>])/g;

/**
 * Reads the attributes between `from` and the tag's `>`. Returns undefined if the tag never ends.
 */
export const attributesAt = (
  text: string,
  from: number,
): { attributes: Attributes; end: number } | undefined => {
  const attributes: Attributes = new Map();
  for (let at = from; ; ) {
    const found = matchFrom(ATTRIBUTE_OR_END, text, at);
    if (!found) return undefined;
    const [whole, name, equals] = found;
    at += whole.length;
    if (!name) return { attributes, end: at };
    let value = "";
    if (equals) {
      const quote = equals.at(-1);
      const ending = quote === '"' ? DOUBLE_QUOTE : quote === "'" ? SINGLE_QUOTE : BARE_END;
      const end = matchFrom(ending, text, at);
      if (!end) return undefined;
      value = text.slice(at, end.index);
      at = end.index + end[0].length;
    }
    const key = name.toLowerCase();
    if (!attributes.has(key)) attributes.set(key, value);
  }
};

const CLOSING_TAG = /<\/(a|h[13])\s*>/gi;
const AFTER_LABEL = /[ \t]*(?:$|[\r\n]|<\/?(?:d[dlt]|li|[uo]l|p|a|[bh]r|h[13]|body|html)\b)/iy;
const UNCLOSED_END = /[\r\n]|<dd>|<\/?dl>|<\/li>|$/gi;
const MAX_INNER_CLOSINGS = 20;
const FULL_SCORE = 4;

/**
 * Reads the text of a link or a heading. Unescaped text may itself hold `</a>`, so each closing tag
 * gets a score: 1 for its name, 1 for the opening tag's letter case, and 2 if a line break or the
 * file's own markup follows. The first with the best score ends the text.
 */
export const labelAt = (
  text: string,
  from: number,
  name: string,
): { label: string; end: number } => {
  let best: RegExpExecArray | undefined;
  let bestScore = 0;
  let found = matchFrom(CLOSING_TAG, text, from);
  for (let seen = 0; found && seen < MAX_INNER_CLOSINGS; seen++) {
    const end = found.index + found[0].length;
    if (found[1]?.toLowerCase() === name.toLowerCase()) {
      const score = 1 + Number(found[1] === name) + (matchFrom(AFTER_LABEL, text, end) ? 2 : 0);
      if (score > bestScore) [best, bestScore] = [found, score];
      // A closing tag after a <DD> belongs to the note.
      if (score === FULL_SCORE || (best && /<dd>/i.test(text.slice(best.index, end)))) break;
    }
    found = matchFrom(CLOSING_TAG, text, end);
  }
  const stop = best?.index ?? matchFrom(UNCLOSED_END, text, from)?.index ?? text.length;
  return { label: decoded(text.slice(from, stop)), end: stop + (best?.[0].length ?? 0) };
};
