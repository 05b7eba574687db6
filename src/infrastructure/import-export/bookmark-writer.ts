import { escapeUTF8 } from "entities/escape";
import type { StoredContent } from "../../domain/contents/content.ts";
import { EXACT_ATTRIBUTE, withoutLinkdingMarks } from "./readers/bookmarks/link-row.ts";
import { bookmarkMessage } from "./readers/row.ts";

const HEADER = `<!DOCTYPE NETSCAPE-Bookmark-file-1>
<META HTTP-EQUIV="Content-Type" CONTENT="text/html; charset=UTF-8">
<project.title>Bookmarks</project.title>
<H1>Bookmarks</H1>
<DL><p>
`;

// Other schemes, such as javascript: and data:, could run in the browser that loads the file.
const WHOLE_LINE = /^(?:https?|ftp):\/\/[^\s\p{Cc}]+$/iu;
const IN_PROSE = /\b(?:https?|ftp):\/\/[^\s\p{Cc}<>"]+/giu;

/** Drops the sentence's punctuation, and a bracket that the address didn't open. */
const withoutPunctuation = (url: string): string => {
  const punctuation = `.,;:!?'${url.includes("(") ? "" : ")"}${url.includes("[") ? "" : "]"}`;
  let end = url.length;
  while (punctuation.includes(url.charAt(end - 1))) end--;
  return url.slice(0, end);
};

/** The first address on a line of its own, or else the first in the text. */
const bookmarkIn = (message: string) => {
  const lines = message.trim().split(/\r\n?|\n/);
  const own = lines.find((line) => WHOLE_LINE.test(line) && URL.canParse(line));
  const url =
    own ??
    message
      .match(IN_PROSE)
      ?.map(withoutPunctuation)
      .find((u) => URL.canParse(u));
  if (!url) return undefined;
  const [title = url, ...rest] = lines;
  return { url, title, note: (rest[0] === url && title !== url ? rest.slice(1) : rest).join("\n") };
};

// Chromium doesn't know `&apos;`.
const escaped = (text: string) => escapeUTF8(text).replaceAll("&apos;", "&#39;");

const seconds = (instant: string) => Math.floor(Date.parse(instant) / 1000);

const entryOf = ({ id, value: { message, tags, createdAt, updatedAt } }: StoredContent): string => {
  const bookmark = bookmarkIn(message);
  if (!bookmark) return "";
  const { url, title, note } = bookmark;
  const messageSurvives = bookmarkMessage(title, url, withoutLinkdingMarks(note)) === message;
  const exact = {
    id,
    createdAt,
    updatedAt,
    message: messageSurvives ? undefined : message,
    tags: tags.some((tag) => /[,\s]|^linkding:/.test(tag)) ? tags : undefined,
  };
  const attributes = [
    `HREF="${escaped(url)}"`,
    `ADD_DATE="${seconds(createdAt)}"`,
    `LAST_MODIFIED="${seconds(updatedAt)}"`,
    // Chromium reads a link from one line.
    `TAGS="${escaped(tags.map((tag) => tag.replace(/[,\s]+/g, " ")).join(","))}"`,
    ...(tags.includes("unread") ? ['TOREAD="1"'] : []),
    `${EXACT_ATTRIBUTE.toUpperCase()}="${escaped(JSON.stringify(exact))}"`,
  ];
  const link = `<DT><A ${attributes.join(" ")}>${escaped(title)}</A>\n`;
  return note ? `${link}<DD>${escaped(note)}\n` : link;
};

/** Bookmark HTML of the contents that have a link. Its last line counts the others. */
export async function* writeBookmarks(
  batches: AsyncIterable<StoredContent[]>,
): AsyncGenerator<string, void> {
  let header = HEADER;
  let leftOut = 0;
  for await (const batch of batches) {
    const entries = batch.map(entryOf);
    leftOut += entries.filter((entry) => entry === "").length;
    yield header + entries.join("");
    header = "";
  }
  yield `${header}</DL><p>\nContents left out because they have no link: ${leftOut}\n`;
}
