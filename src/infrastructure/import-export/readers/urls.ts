import { linesOf } from "#kit/runtime";
import { PrivateFile } from "../private-data/kinds.ts";
import { isLoginHeaderLine } from "../private-data/signatures.ts";
import { bookmarkMessage, type Reader } from "./row.ts";

/**
 * An address, optionally followed by a title. Tab managers put `|` between the two, even if the
 * title is empty.
 */
const LINE =
  /^((?:[a-z][a-z\d+.-]{0,30}:\/\/|www\.|mailto:|magnet:)\S+)(?:\s+(?:\|(?:\s|$))?(.*))?$/is;

export const filledLinesIn = (text: string): string[] => text.match(/\S[^\r\n]*/g) ?? [];

export const isAddressLine = (line: string): boolean => LINE.test(line);

/** Whether the first line is an address, or at least half of all are. */
export const isUrlList = (head: string): boolean => {
  const matches = filledLinesIn(head).map(isAddressLine);
  return matches[0] === true || matches.filter(Boolean).length * 2 >= Math.max(1, matches.length);
};

/** Reads a list with one address on each line. */
export const readUrls: Reader = async function* (text) {
  let row = 0;
  for await (const line of linesOf(text)) {
    row += 1;
    const [, url, title] = LINE.exec(line.trim()) ?? [];
    // A sheet of logins may have been joined to the list, and its rows start with addresses too.
    if (!url && isLoginHeaderLine(line)) throw new PrivateFile("passwords");
    if (url) yield { row, url, message: bookmarkMessage(title, url), tags: [] };
    else if (line.trim()) yield { row, fault: "it doesn't start with an address" };
  }
};
