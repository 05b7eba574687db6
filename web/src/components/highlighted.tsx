import { type Context, createContext, type ReactNode, use } from "react";
import { loosely } from "../compare.ts";

const MOST_MARKS = 500;

/** The pattern that `Highlighted` marks, made by `patternOf`. */
export const SearchedPattern: Context<RegExp | undefined> = createContext<RegExp | undefined>(
  undefined,
);

/**
 * A pattern that finds any of the words in the result of `loosely`, preferring the longest word.
 */
export const patternOf = (words: string[]): RegExp | undefined => {
  const sources = words
    .map(loosely)
    .filter((word) => word.trim() !== "")
    .sort((one, other) => other.length - one.length)
    .map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\s+/g, "\\s+"));
  return sources.length > 0 ? new RegExp(sources.join("|"), "g") : undefined;
};

/** Applies `loosely` to a text. `places` maps each index in the result to its index in the text. */
const looseFormOf = (text: string) => {
  let loose = "";
  const places: number[] = [];
  for (const { 0: letter, index } of text.matchAll(/.\p{M}{0,30}/gsu)) {
    loose += /^\p{ASCII}$/u.test(letter) ? letter.toLowerCase() : loosely(letter);
    while (places.length < loose.length) places.push(index);
  }
  return { loose, places };
};

export const Highlighted = ({ text }: { text: string }): ReactNode => {
  const pattern = use(SearchedPattern);
  if (!pattern) return text;
  const { loose, places } = looseFormOf(text);
  const parts: ReactNode[] = [];
  let done = 0;
  for (const { 0: found, index } of loose.matchAll(pattern)) {
    const [start = 0, end = text.length] = [places[index], places[index + found.length]];
    parts.push(text.slice(done, start), <mark key={index}>{text.slice(start, end)}</mark>);
    done = end;
    if (parts.length >= 2 * MOST_MARKS) break;
  }
  return [...parts, text.slice(done)];
};
