import { masked } from "./source-text.ts";

/** A list in some code: an object, an array, a type's members or a block. */
export type List = {
  /** The code that ends in the list's opening bracket. */
  opening: RegExp;
  /** The character that ends an entry. The default is a comma. */
  separator?: ";";
  /** A new entry goes above the one that starts with this word, or else at the end. */
  above?: string;
};

const closingOf = (code: string, start: number): number | undefined => {
  let depth = 1;
  for (const { 0: bracket, index } of code.slice(start).matchAll(/[[\](){}]/g)) {
    depth += "[({".includes(bracket) ? 1 : -1;
    if (depth === 0) return start + index;
  }
  return undefined;
};

/** The offsets just inside a list's brackets. A list in a comment or a string is skipped. */
export const rangeOf = (source: string, { opening }: List): [number, number] | undefined => {
  const code = masked(source);
  const start = [...source.matchAll(new RegExp(opening, `${opening.flags}g`))]
    .map(({ 0: text, index }) => index + text.length)
    .find((end) => code[end - 1] === source[end - 1]);
  const end = start && closingOf(code, start);
  return start && end ? [start, end] : undefined;
};

/** Adds an entry to a list, or returns `undefined` if the source has no such list. */
export const withEntry = (source: string, list: List, entry: string): string | undefined => {
  const { separator = ",", above } = list;
  const [start, end] = rangeOf(source, list) ?? [];
  if (!start || !end) return undefined;
  const inside = masked(source).slice(start, end);
  const insert = (at: number, text: string, into = source) =>
    into.slice(0, start + at) + text + into.slice(start + at);

  const next = above ? inside.search(new RegExp(`^ *${above}\\b`, "m")) : -1;
  if (next >= 0) return insert(next, `${entry}${separator}\n`);
  const entries = inside.trimEnd();
  const gap = /\n *$/.test(inside) || (entries !== "" && !inside.includes("\n")) ? "" : "\n";
  const longer = insert(inside.length, `${gap}${entry}${separator}\n`);
  return /(^|[,;])$/.test(entries) ? longer : insert(entries.length, separator, longer);
};
