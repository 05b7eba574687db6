import { decodeHTMLStrict } from "entities/decode";

/** Values are as the file has them, with their entities. */
export type Attributes = Map<string, string>;

/** An entity needs its semicolon: `&reg_no` in an address is not `®_no`. */
export const decoded = (text: string): string =>
  text.includes("&") ? decodeHTMLStrict(text) : text;

/** `pattern` must be global or sticky. */
export const matchFrom = (pattern: RegExp, text: string, from: number): RegExpExecArray | null => {
  pattern.lastIndex = from;
  return pattern.exec(text);
};

const NAME = /[\s,;/]*(?:>|([^\s=>]+)(\s*=\s*["']?)?)/y;
// A value may hold its own quote, so it ends only at one that `>` or another attribute follows.
const AFTER_VALUE = String.raw`(?=\s*/?>|[,;]?[\w:-]+=["']|[,;]?\s[\s\w:-]*[=>])`;
const DOUBLE_QUOTE = new RegExp(`"${AFTER_VALUE}`, "g");
const SINGLE_QUOTE = new RegExp(`'${AFTER_VALUE}`, "g");
const BARE_END = /(?=[\s>])/g;

/** Reads from a tag's name to its `>`. Gives nothing if the tag never ends. */
export const attributesAt = (
  text: string,
  from: number,
): { attributes: Attributes; end: number } | undefined => {
  const attributes: Attributes = new Map();
  for (let at = from; ; ) {
    const found = matchFrom(NAME, text, at);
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

/**
 * The text of a link or a heading. It is plain text, whatever it looks like, so of several closing
 * tags the one counts that is spelt like the opening one and that the file's structure follows.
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
      if (score === 4 || (best && /<dd>/i.test(text.slice(best.index, end)))) break;
    }
    found = matchFrom(CLOSING_TAG, text, end);
  }
  const stop = best?.index ?? matchFrom(UNCLOSED_END, text, from)?.index ?? text.length;
  return { label: decoded(text.slice(from, stop)), end: stop + (best?.[0].length ?? 0) };
};
