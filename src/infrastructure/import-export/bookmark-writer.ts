import { escapeUTF8 } from "entities/escape";
import type { StoredContent } from "../../domain/contents/content.ts";
import { bookmarkIn, hrefOf, linesIn, linkIn } from "../../domain/links/link.ts";
import { EXACT_ATTRIBUTE, withoutLinkdingMarks } from "./readers/bookmarks/link-row.ts";
import { bookmarkMessage } from "./readers/row.ts";

const HEADER = `<!DOCTYPE NETSCAPE-Bookmark-file-1>
<META HTTP-EQUIV="Content-Type" CONTENT="text/html; charset=UTF-8">
<TITLE>Bookmarks</TITLE>
<H1>Bookmarks</H1>
<DL><p>
`;

/**
 * Splits a message into an entry's URL, title and note. If the link is inside a sentence, the first
 * line is the title, so that the sentence stays whole.
 */
const partsOf = (message: string) => {
  const url = hrefOf(linkIn(message));
  if (!url) return undefined;
  const bookmark = bookmarkIn(message);
  if (bookmark) return { url, title: bookmark.title ?? url, note: bookmark.note };
  const [title = url, ...rest] = linesIn(message);
  return { url, title, note: rest.join("\n") };
};

// Chromium doesn't know `&apos;`.
const escaped = (text: string) => escapeUTF8(text).replaceAll("&apos;", "&#39;");

const seconds = (instant: string) => Math.floor(Date.parse(instant) / 1000);

const entryOf = ({ id, value: { message, tags, createdAt, updatedAt } }: StoredContent): string => {
  const parts = partsOf(message);
  if (!parts) return "";
  const { url, title, note } = parts;
  const messageSurvives = bookmarkMessage(title, url, withoutLinkdingMarks(note)) === message;
  // The extra attribute holds only what an import couldn't restore from the entry itself.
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
    // Chromium needs the whole <A> tag on one line, so a tag's line breaks become spaces.
    `TAGS="${escaped(tags.map((tag) => tag.replace(/[,\s]+/g, " ")).join(","))}"`,
    ...(tags.includes("unread") ? ['TOREAD="1"'] : []),
    `${EXACT_ATTRIBUTE.toUpperCase()}="${escaped(JSON.stringify(exact))}"`,
  ];
  const link = `<DT><A ${attributes.join(" ")}>${escaped(title)}</A>\n`;
  return note ? `${link}<DD>${escaped(note)}\n` : link;
};

/** Writes the contents that have a link as bookmark HTML. The last line counts those left out. */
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
