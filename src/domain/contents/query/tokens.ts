import { instantAt, isBlank, keyOf } from "#kit/domain";
import { tagKeyOf } from "../tag.ts";
import { loosened, spellingsOf } from "./loose.ts";
import { anyOf, hasTag, type Query } from "./query.ts";

export type Operator = "(" | ")" | "and" | "or" | "not";

export type Token = { start: number; end: number; value: Operator | Query };

/** Thrown inside the parser only. `index` counts UTF-16 units. */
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

/** The quotes that phones and word processors put in. Where they don't pair up, they are text. */
const readCurlyQuoted = (source: string, start: number, allowsStar: boolean): Value | undefined => {
  const rest = source.slice(start);
  if (QUOTED.test(rest)) return undefined;
  const [quoted, inside, star] = /^["“”„«»＂]([^"“”„«»＂]+)["“”«»＂](\*?)/.exec(rest) ?? [];
  if (!quoted || (star && !allowsStar) || !endsTerm(rest[quoted.length])) return undefined;
  return { text: `${inside}${star}`, endsInStar: star === "*", end: start + quoted.length };
};

const dayFrom = (text: string, index: number): number => {
  const time = /^(?!0000)\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : Number.NaN;
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(time) || !instantAt(time).startsWith(text)) {
    throw new Unexpected(index, "a date such as 2024-01-31");
  }
  return time;
};

const STATES = ["untagged", "link", "duplicate"] as const;

const termFrom = (field: string, { text, endsInStar }: Value, index: number): Query => {
  switch (field) {
    case "#":
    case "tag:":
      if (endsInStar) return { kind: "tagPrefix", key: keyOf(text.slice(0, -1).trimStart()) };
      if (isBlank(text)) throw new Unexpected(index, "a tag");
      return { kind: "tag", key: tagKeyOf(text) };
    case "is:": {
      const kind = STATES.find((state) => state === text.toLowerCase());
      if (!kind) throw new Unexpected(index, "`untagged`, `link` or `duplicate`");
      return { kind };
    }
    case "after:":
      return { kind: "after", instant: instantAt(dayFrom(text, index)) };
    case "before:":
      return { kind: "before", instant: instantAt(dayFrom(text, index)) };
    default:
      if (text === "") throw new Unexpected(index + 1, "some text between the quotes");
      return { kind: "text", key: keyOf(text) };
  }
};

/** A term in a loose query. It finds all that it did, and a tag still names one tag. */
const loosely = (term: Query): Query => {
  if (term.kind === "tag") return anyOf(spellingsOf(term.key).map(hasTag));
  if (term.kind !== "text") return term;
  const key = loosened(term.key);
  if (key === term.key) return { kind: "looseText", key };
  return key.trim() === "" ? term : anyOf([term, { kind: "looseText", key }]);
};

const readToken = (
  source: string,
  start: number,
  loose: boolean,
): [Token["value"], end: number] => {
  const rest = source.slice(start);
  if (rest[0] === "(" || rest[0] === ")") return [rest[0], start + 1];
  // A dash between spaces is a word, as in a pasted title.
  if (/^-(?!\s+\S)/.test(rest)) return ["not", start + 1];
  const word = /^[a-z]+(?=[\s()]|$)/i.exec(rest)?.[0].toLowerCase();
  if (word === "and" || word === "or" || word === "not") return [word, start + word.length];

  const field = /^(#|tag:|is:|after:|before:)/i.exec(rest)?.[0].toLowerCase() ?? "";
  const index = start + field.length;
  const allowsStar = field === "#" || field === "tag:";
  const value =
    (loose && readCurlyQuoted(source, index, allowsStar)) ||
    (source[index] === '"' ? readQuoted(source, index, allowsStar) : readBare(source, index));
  const term = termFrom(field, value, index);
  return [loose ? loosely(term) : term, value.end];
};

export const tokenize = (source: string, loose: boolean): Token[] => {
  const tokens: Token[] = [];
  for (let start = 0; start < source.length; ) {
    if (/\s/.test(source.charAt(start))) {
      start += 1;
    } else {
      const [value, end] = readToken(source, start, loose);
      tokens.push({ start, end, value });
      start = end;
    }
  }
  return tokens;
};
