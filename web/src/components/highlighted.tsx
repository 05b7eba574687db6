import { createContext, type ReactNode, use } from "react";
import { loosely } from "../format.ts";

const MOST_MARKS = 500;

export const SearchedWords = createContext<string[]>([]);

const patternOf = (words: string[]) =>
  new RegExp(
    words
      .toSorted((one, other) => other.length - one.length)
      .map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\s+/g, "\\s+"))
      .join("|"),
    "g",
  );

/** A text's loose form, and for each place in that, the place in the text that it came from. */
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
  const words = use(SearchedWords)
    .map(loosely)
    .filter((word) => word.trim() !== "");
  if (words.length === 0) return text;
  const { loose, places } = looseFormOf(text);
  const parts: ReactNode[] = [];
  let done = 0;
  for (const { 0: found, index } of loose.matchAll(patternOf(words))) {
    const [start = 0, end = text.length] = [places[index], places[index + found.length]];
    parts.push(text.slice(done, start), <mark key={index}>{text.slice(start, end)}</mark>);
    done = end;
    if (parts.length >= 2 * MOST_MARKS) break;
  }
  return [...parts, text.slice(done)];
};
