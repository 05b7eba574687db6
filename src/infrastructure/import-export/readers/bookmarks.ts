import { Parser } from "htmlparser2";
import { cutShort } from "../refusal.ts";
import { bookmarkMessage, type Reader, type Row } from "./row.ts";

type Attributes = Record<string, string>;
type Link = { attributes: Attributes; folders: string[]; title: string; note: string };

const ROOT_FOLDER_NAME =
  /^(bookmarks ?(bar|toolbar|menu)?|(other|mobile|unsorted) (bookmarks|favou?rites)|favou?rites( bar)?|reading list)$/i;

const isMarkedAsRoot = (folder: Attributes): boolean =>
  "personal_toolbar_folder" in folder ||
  "unfiled_bookmarks_folder" in folder ||
  folder.id === "com.apple.ReadingList";

const rowOf = (row: number, { attributes, folders, title, note }: Link): Row => ({
  row,
  // linkding puts its notes after the description, between these marks.
  message: bookmarkMessage(title, attributes.href, note.replace(/\[\/?linkding-notes\]/g, "\n")),
  tags: [...(attributes.tags ?? "").split(","), ...folders],
  createdAt: attributes.add_date ?? attributes.time_added,
});

/**
 * Netscape bookmark HTML: `<H3>` names a folder, the next `<DL>` holds its entries, `<A>` is a link,
 * and `<DD>` is a note on what precedes it. Rows are counted by link.
 */
export const readBookmarks: Reader = async function* (text) {
  const rows: Row[] = [];
  let count = 0;
  /** One for each open list; blank for the browser's own. */
  const folders: string[] = [];
  let heading: { attributes: Attributes; name: string } | undefined;
  let link: Link | undefined;
  let textGoesTo: "heading" | "title" | "note" | undefined;
  let hasList = false;

  const finishLink = () => {
    const href = link?.attributes.href;
    if (link && !/^\s*place:/i.test(href ?? "")) rows.push(rowOf(++count, link));
    link = undefined;
    textGoesTo = undefined;
  };

  const openList = () => {
    const name = heading?.name.trim() ?? "";
    const isRoot = !folders.some(Boolean) && ROOT_FOLDER_NAME.test(name);
    folders.push(isRoot || isMarkedAsRoot(heading?.attributes ?? {}) ? "" : name);
    heading = undefined;
    hasList = true;
  };

  const addText = (piece: string) => {
    if (textGoesTo === "heading" && heading) heading.name += piece;
    else if (textGoesTo && textGoesTo !== "heading" && link) link[textGoesTo] += piece;
  };

  const parser = new Parser({
    ontext: addText,

    onopentag(name, attributes) {
      // A link inside a note is part of the note.
      const isLink = name === "a" && textGoesTo !== "note";
      if (isLink || ["dt", "dl", "h3", "hr"].includes(name)) finishLink();
      if (isLink) {
        link = { attributes, folders: folders.filter(Boolean), title: "", note: "" };
        textGoesTo = "title";
      } else if (name === "h3") {
        heading = { attributes, name: "" };
        textGoesTo = "heading";
      } else if (name === "dl") openList();
      else if (name === "dd") textGoesTo = "note";
      else if (name === "br") addText("\n");
    },

    onclosetag(name, isImplied) {
      if ((name === "a" && textGoesTo === "title") || name === "h3") textGoesTo = undefined;
      if (name !== "dl" || isImplied) return;
      finishLink();
      folders.pop();
    },
  });

  for await (const chunk of text) {
    parser.write(chunk);
    yield* rows.splice(0);
  }
  parser.end();
  finishLink();
  if (folders.length > 0 || (!hasList && count === 0)) throw cutShort("without its closing </DL>");
  yield* rows;
};
