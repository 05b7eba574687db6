import { cutShort } from "../refusal.ts";
import { type Attributes, attributesAt, decoded, labelAt, matchFrom } from "./bookmarks/element.ts";
import { dialectOf, entriesOf } from "./bookmarks/entries.ts";
import { exporterOf } from "./bookmarks/exporters.ts";
import { folderTag, sectionTag } from "./bookmarks/folders.ts";
import { rowOf } from "./bookmarks/link-row.ts";
import { noteAt } from "./bookmarks/note.ts";
import type { Reader, Row } from "./row.ts";

export const isBookmarkHtml = (head: string): boolean =>
  head.trimStart().startsWith("<") &&
  /NETSCAPE-Bookmark|<dl\b|<dt>\s*<a\s|\btime_added=|<title>\s*(Instapaper|Pocket)\b|<\/h1>\s*<[uo]l>\s*<li>\s*<a\s/i.test(
    head,
  );

/** The tags that give a file its structure. Any other tag is treated as text. */
const STRUCTURE = {
  netscape: /<(\/?)(a|h3|dl|html)(?=[\s>])/gi,
  lists: /<(\/?)(a|h1|[uo]l|html)(?=[\s>])/gi,
};
const LIST_TAGS = new Set(["dl", "ul", "ol"]);
/**
 * Finding where an unclosed label ends searches the whole entry, so an entry may have only this
 * many. Real entries have at most one.
 */
const MAX_UNCLOSED_LABELS = 100;

/**
 * Reads bookmark HTML. An HTML parser won't do, because exporters leave `<` and `&` unescaped. A
 * heading names a folder, the next list holds the folder's entries, `<A>` is a link, and `<DD>` is
 * a note on the link or heading before it. Rows are numbered by link.
 */
export const readBookmarks: Reader = async function* (text, head, { tagSeparator }) {
  const dialect = dialectOf(head);
  const exporter = exporterOf(head);
  const rows: Row[] = [];
  let count = 0;
  /**
   * For each open list, the tag that its heading gives: blank for a folder that the exporting
   * program made, and undefined for a list without a heading.
   */
  const lists: (string | undefined)[] = [];
  const folders = () => lists.filter((tag) => tag !== undefined);
  let heading: string | undefined;
  let hasList = false;
  let hasFolderNote = false;
  let isPageOpen = false;
  /** Without one list around everything, only `</html>` shows that the file is whole. */
  let needsPageEnd = dialect === "lists";
  let endsInTag = false;

  const addLink = (attributes: Attributes, title: string, note: string) => {
    // Firefox writes its saved searches as `place:` links.
    if (/^\s*place:/i.test(decoded(attributes.get("href") ?? ""))) return;
    const link = { attributes, folders: folders().filter(Boolean), title, note };
    const row = rowOf(++count, link, tagSeparator, exporter);
    if (hasFolderNote) row.ignored?.push("folder description");
    hasFolderNote = false;
    rows.push(row);
  };

  const readEntry = (entry: string) => {
    let at = 0;
    let unclosed = 0;
    endsInTag = false;
    for (;;) {
      const found = matchFrom(STRUCTURE[dialect], entry, at);
      if (!found) return;
      const [opening, slash, spelt = ""] = found;
      const name = spelt.toLowerCase();
      at = found.index + opening.length;
      if (name === "html") isPageOpen = !slash;
      else if (LIST_TAGS.has(name) && slash) lists.pop();
      else if (LIST_TAGS.has(name)) {
        lists.push(heading);
        heading = undefined;
        hasList = true;
      } else if (!slash) {
        const tag = attributesAt(entry, at);
        if (!tag || unclosed > MAX_UNCLOSED_LABELS) {
          endsInTag = true;
          rows.push({ row: ++count, fault: `its <${spelt}> tag is never closed` });
          return;
        }
        const { attributes } = tag;
        const { label, end } = labelAt(entry, tag.end, spelt);
        endsInTag = entry[end - 1] !== ">" || end === tag.end;
        if (endsInTag) unclosed++;
        const { note, end: noteEnd } = noteAt(entry, end, name === "a" ? "link" : "folder");
        at = noteEnd;
        needsPageEnd ||= lists.length === 0;
        if (name === "h1") heading = sectionTag(label.trim());
        else if (name === "h3") {
          heading = folderTag(label.trim(), attributes, folders(), exporter);
          hasFolderNote ||= heading !== "" && note.trim() !== "";
        } else addLink(attributes, label, note);
      }
      if (slash) endsInTag = false;
    }
  };

  let lastEntry = "";
  for await (const entries of entriesOf(text, dialect)) {
    for (const entry of entries) readEntry(entry);
    lastEntry = entries.at(-1) ?? lastEntry;
    yield* rows.splice(0);
  }
  if (lists.length > 0 || (!hasList && count === 0))
    throw cutShort(`without its closing ${dialect === "lists" ? "list tag" : "</DL>"}`);
  if (needsPageEnd && isPageOpen && !/<\/(html|body)>/i.test(lastEntry))
    throw cutShort("without its closing </html>");
  if (endsInTag || (needsPageEnd && /<[^<>]*$/.test(lastEntry))) throw cutShort("inside an entry");
};
