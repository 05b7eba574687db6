// Splits a query's text into operators and terms. The web client uses this file too, so it must
// import nothing.

export type Operator = "(" | ")" | "and" | "or" | "not";

/** A term as it was typed. `field` is its prefix in lower case, such as `#` or `is:`, or empty. */
export type Term = { field: string; text: string; endsInStar: boolean };

export type Part = { start: number; end: number; value: Operator | Term };

/** A syntax error, which the parser turns into `InvalidQuery`. `index` counts UTF-16 units. */
export class Unexpected extends Error {
  readonly index: number;

  constructor(index: number, expected: string) {
    super(expected);
    this.index = index;
  }
}

type Value = { text: string; endsInStar: boolean; end: number };

const endsTerm = (character: string | undefined): boolean => /^$|[\s)]/.test(character ?? "");

/** Parentheses that open inside a word belong to it, as in `printf(3)`. */
const readBare = (source: string, start: number): Value => {
  let end = start;
  for (let open = 0; /\S/.test(source[end] ?? ""); end += 1) {
    if (source[end] === "(") open += 1;
    if (source[end] === ")" && open-- === 0) break;
  }
  const text = source.slice(start, end);
  return { text, endsInStar: text.endsWith("*"), end };
};

const QUOTED = /^"((?:[^"\\]|\\.)*)"/s;

const readQuoted = (source: string, start: number, allowsStar: boolean): Value => {
  const [quoted, inside] = QUOTED.exec(source.slice(start)) ?? [];
  if (quoted === undefined || inside === undefined) {
    throw new Unexpected(source.length, "a closing quote");
  }
  const endsInStar = allowsStar && source[start + quoted.length] === "*";
  const end = start + quoted.length + Number(endsInStar);
  if (!endsTerm(source[end])) throw new Unexpected(end, "a space after the closing quote");
  return { text: inside.replace(/\\(["\\])/g, "$1") + (endsInStar ? "*" : ""), endsInStar, end };
};

/**
 * Reads text in the curly quotes that phones and word processors put in. Returns undefined if they
 * don't pair up, and they then count as ordinary characters.
 */
const readCurlyQuoted = (source: string, start: number, allowsStar: boolean): Value | undefined => {
  const rest = source.slice(start);
  if (QUOTED.test(rest)) return undefined;
  const [quoted, inside, star] = /^["“”„«»＂]([^"“”„«»＂]+)["“”«»＂](\*?)/.exec(rest) ?? [];
  if (!quoted || (star && !allowsStar) || !endsTerm(rest[quoted.length])) return undefined;
  return { text: `${inside}${star}`, endsInStar: star === "*", end: start + quoted.length };
};

const readPart = (source: string, start: number, loose: boolean): [Part["value"], end: number] => {
  const rest = source.slice(start);
  if (rest[0] === "(" || rest[0] === ")") return [rest[0], start + 1];
  // A dash between spaces is a word, as in a pasted title.
  if (/^-(?!\s+\S)/.test(rest)) return ["not", start + 1];
  const word = /^[a-z]+(?=[\s()]|$)/i.exec(rest)?.[0].toLowerCase();
  if (word === "and" || word === "or" || word === "not") return [word, start + word.length];

  const field = /^(#|tag:|is:|after:|before:)/i.exec(rest)?.[0].toLowerCase() ?? "";
  const index = start + field.length;
  const allowsStar = field === "#" || field === "tag:";
  const { text, endsInStar, end } =
    (loose && readCurlyQuoted(source, index, allowsStar)) ||
    (source[index] === '"' ? readQuoted(source, index, allowsStar) : readBare(source, index));
  return [{ field, text, endsInStar }, end];
};

/** Throws `Unexpected` on reaching a quote that is out of place. */
export function* scan(source: string, loose: boolean): Generator<Part> {
  for (let start = 0; start < source.length; ) {
    if (/\s/.test(source.charAt(start))) {
      start += 1;
    } else {
      const [value, end] = readPart(source, start, loose);
      yield { start, end, value };
      start = end;
    }
  }
}

/** A tag's name as it is written after `#`, so that `scan` reads it back whole. */
export const quotedIfNeeded = (name: string): string =>
  /[\s"()*]|^[“”„«»＂]/.test(name) ? `"${name.replace(/["\\]/g, "\\$&")}"` : name;
