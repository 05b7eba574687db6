import type { ReactNode } from "react";

const occurrences = (text: string, character: string) => text.split(character).length - 1;

/** Leaves out the punctuation of the sentence around a URL, but not brackets that it opened. */
const withoutTail = (url: string): string => {
  const last = url.at(-1) ?? "";
  const opener = { ")": "(", "]": "[" }[last];
  const isTail = opener
    ? occurrences(url, last) > occurrences(url, opener)
    : /[.,;:!?']/.test(last);
  return isTail ? withoutTail(url.slice(0, -1)) : url;
};

/** Text in which http and https URLs, and nothing else, are links. */
export const Linkified = ({ text }: { text: string }): ReactNode => {
  const parts: ReactNode[] = [];
  let done = 0;
  for (const { 0: found, index } of text.matchAll(/\bhttps?:\/\/[^\s<>"]{1,2000}(?![^\s<>"])/gi)) {
    const url = withoutTail(found);
    parts.push(
      text.slice(done, index),
      <a key={index} href={url} target="_blank" rel="noopener noreferrer">
        {url}
      </a>,
    );
    done = index + url.length;
  }
  return [...parts, text.slice(done)];
};
