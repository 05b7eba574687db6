// What a message's link and title are. The web page uses this folder too, so it imports nothing else.
import { addressesIn, isAddress, withScheme } from "./addresses.ts";

/** A message whose link stands on a line of its own. `note` is all its other lines. */
export type Bookmark = { title: string | undefined; link: string; note: string };

export const linesIn = (message: string): string[] => message.trim().split(/\r\n?|\n/);

export const firstLineOf = (message: string): string => /^[^\r\n]*/.exec(message.trim())?.[0] ?? "";

/** Imports put the link on the second line, below a title that may be an address too. */
export const bookmarkIn = (message: string): Bookmark | undefined => {
  const lines = linesIn(message);
  const isLink = (line = "") => isAddress(line.trim());
  const place = isLink(lines[1]) ? 1 : lines.findIndex(isLink);
  const link = lines[place]?.trim();
  if (!link) return undefined;
  const title = lines[place - 1]?.trim() || undefined;
  const others = [...lines.slice(0, title ? place - 1 : place), ...lines.slice(place + 1)];
  return { title, link, note: others.join("\n") };
};

/** The message that `bookmarkIn` reads these parts from. */
export const messageOf = ({ title = "", link, note }: Bookmark): string => {
  // On the second line, an address would be taken for the link.
  const gap = title === "" && isAddress(note.split("\n", 1)[0]?.trim() ?? "") ? "\n" : "";
  return [title, link + gap, note].filter(Boolean).join("\n");
};

/** The address on a line of its own, or else the first http or https address in the text. */
export const linkIn = (message: string): string | undefined =>
  bookmarkIn(message)?.link ?? addressesIn(message).next().value?.address;

/** What to call a content where it must have a name. */
export const headingOf = (message: string): string =>
  bookmarkIn(message)?.title ?? firstLineOf(message);

/** A link as a browser may be given it. Other schemes, such as javascript:, could run there. */
export const hrefOf = (link = ""): string | undefined =>
  /^(?:(?:https?|ftp):\/\/|www\.)/i.test(link) ? withScheme(link) : undefined;
