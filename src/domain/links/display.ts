import { isAddress, parseAddress } from "./addresses.ts";
import { bookmarkIn, hrefOf, linesIn } from "./link.ts";
import { isSameLink } from "./link-key.ts";

/** A first line that is longer than this is a paragraph and no title, even if a link follows it. */
const LONGEST_TITLE = 500;
const LONGEST_LABEL = 200;

/** A bookmark as a page shows it. One without an `href` has its address as its `site`. */
export type BookmarkDisplay = { title: string; href?: string; site: string; note: string };

/** A text's start, with an ellipsis if there was more. */
export const shortened = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length).replace(/\p{Surrogate}$/u, "")}…` : text;

/**
 * Decodes percent-escapes. Invisible characters stay escaped, since they could reorder or hide
 * text.
 */
const decoded = (run: string): string => {
  try {
    const text = decodeURI(run);
    return /\p{C}/u.test(text) ? run : text;
  } catch {
    return run;
  }
};

/** An address for display: decoded, and shortened if it is long. */
export const labelOf = (address: string): string =>
  shortened(address.replace(/(?:%[\da-f]{2})+/gi, decoded), LONGEST_LABEL);

/**
 * How to show a message as a bookmark. It is undefined for a message that should be shown as a
 * note: one whose link is not on its first two lines, a list of links, or a block of code.
 */
export const bookmarkDisplayOf = (message: string): BookmarkDisplay | undefined => {
  const bookmark = bookmarkIn(message);
  if (!bookmark) return undefined;
  const { title = "", link } = bookmark;
  const opening = linesIn(message).slice(0, 2);
  if (!opening.some((line) => line.trim() === link)) return undefined;
  if (title.length > LONGEST_TITLE || /^(```|~~~)/.test(title)) return undefined;
  const isUntitled = title === "" || isSameLink(title, link);
  if (!isUntitled && isAddress(title)) return undefined;

  const href = hrefOf(link);
  const label = labelOf(link.replace(/^(https?:\/\/)?(www\.)?/i, "").replace(/\/$/, ""));
  const host = href && parseAddress(href)?.hostname.replace(/^www\./, "");
  const note = bookmark.note.replace(/^\s*\n/, "");
  return { title: isUntitled ? label : title, href, site: host || label, note };
};
