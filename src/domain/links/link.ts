// Finds a message's link and title. The web client uses this folder too, so its files may import
// only each other.
import { addressesIn, isAddress, withScheme } from "./addresses.ts";

/** A message whose link stands on a line of its own. `note` is all its other lines. */
export type Bookmark = { title: string | undefined; link: string; note: string };

export const linesIn = (message: string): string[] => message.trim().split(/\r\n?|\n/);

export const firstLineOf = (message: string): string => /^[^\r\n]*/.exec(message.trim())?.[0] ?? "";

/**
 * The link is the first line that is an address, and the title is the line above it. The second
 * line is tried first, because imports put the link there, below a title that may be an address
 * too.
 */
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
  // Without a title, a note that starts with an address would be on the second line and be taken
  // for the link. A blank line prevents that.
  const gap = title === "" && isAddress(note.split("\n", 1)[0]?.trim() ?? "") ? "\n" : "";
  return [title, link + gap, note].filter(Boolean).join("\n");
};

/** The address on a line of its own, or else the first http or https address in the text. */
export const linkIn = (message: string): string | undefined =>
  bookmarkIn(message)?.link ?? addressesIn(message).next().value?.address;

/** A content's title, or else its first line. */
export const headingOf = (message: string): string =>
  bookmarkIn(message)?.title ?? firstLineOf(message);

/**
 * The `href` for a link, if it is safe to have one. Other schemes, such as javascript:, can run
 * code.
 */
export const hrefOf = (link = ""): string | undefined =>
  /^(?:(?:https?|ftp):\/\/|www\.)/i.test(link) ? withScheme(link) : undefined;
