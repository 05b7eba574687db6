import { createContext, type ReactNode, use } from "react";

const MOST_MARKS = 500;

export const SearchedWords = createContext<string[]>([]);

const patternOf = (words: string[]) =>
  new RegExp(
    words
      .toSorted((one, other) => other.length - one.length)
      .map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"))
      .join("|"),
    "giu",
  );

export const Highlighted = ({ text }: { text: string }): ReactNode => {
  const words = use(SearchedWords).filter((word) => word !== "");
  if (words.length === 0) return text;
  const parts: ReactNode[] = [];
  let done = 0;
  for (const { 0: found, index } of text.matchAll(patternOf(words))) {
    parts.push(text.slice(done, index), <mark key={index}>{found}</mark>);
    done = index + found.length;
    if (parts.length >= 2 * MOST_MARKS) break;
  }
  return [...parts, text.slice(done)];
};
