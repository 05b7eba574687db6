// linkding keeps four texts where Tagger has one message:
//
//   title
//   url
//   description
//   ---
//   notes
import { bookmarkIn, linesIn, linkIn, messageOf } from "../links/link.ts";

export type Texts = { url: string; title: string; description: string; notes: string };

const SEPARATOR = "---";

/**
 * Normalizes line breaks and trims the text, but keeps the first line's indent, which may be code.
 */
const tidied = (text: string): string =>
  text
    .replace(/\r\n?/g, "\n")
    .trimEnd()
    .replace(/^\s*\n/, "");

/**
 * Splits a message into the four texts, or returns undefined if it has no link. If the link is
 * inside a sentence, the whole message is the description.
 */
export const textsIn = (message: string): Texts | undefined => {
  const url = linkIn(message);
  if (!url) return undefined;
  const { title = "", note = linesIn(message).join("\n") } = bookmarkIn(message) ?? {};
  const lines = note.split("\n");
  const end = lines.includes(SEPARATOR) ? lines.indexOf(SEPARATOR) : lines.length;
  const [description, notes] = [lines.slice(0, end), lines.slice(end + 1)];
  return {
    url,
    title,
    description: tidied(description.join("\n")),
    notes: tidied(notes.join("\n")),
  };
};

const messageWith = ({ url, title, description, notes }: Texts): string => {
  // A `---` in the description would be read as the separator. `----` looks the same in Markdown.
  const above = description.split("\n").map((line) => (line === SEPARATOR ? `${line}-` : line));
  const note = [above.join("\n"), notes && SEPARATOR, notes].filter(Boolean).join("\n");
  return messageOf({ title: title.split("\n").join(" ").trim(), link: url, note });
};

/**
 * Keeps the current text if the given one differs only by trimming or in its line breaks, since
 * clients and forms change those on their own.
 */
const edited = (current: string, given: string = current): string =>
  tidied(given).trim() === current.trim() ? current : tidied(given);

/** A message with these of its texts replaced. If none of them differs, it stays as it is. */
export const withTexts = (message: string, given: Partial<Texts>): string => {
  const current = textsIn(message) ?? { url: "", title: "", description: "", notes: "" };
  const before = messageWith(current);
  const after = messageWith({
    url: edited(current.url, given.url),
    title: edited(current.title, given.title),
    description: edited(current.description, given.description),
    notes: edited(current.notes, given.notes),
  });
  return after === before ? message : after;
};
