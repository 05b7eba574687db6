import { unreadable } from "../../refusal.ts";
import { MAX_ROW_LENGTH } from "../row.ts";
import { storableName } from "../values.ts";
import { type Attributes, xmlEventsOf } from "./xml.ts";

export type Folder = { id: string; title: string };

export type Bookmark = {
  kind: "bookmark";
  attributes: Attributes;
  /**
   * The text of each child element, by its name, such as `title` and `desc`. Text inside `<info>`
   * is under the name of its innermost element.
   */
  texts: Map<string, string>;
  folders: Folder[];
};

export type Entry =
  | Bookmark
  | { kind: "alias"; ref: string; folders: Folder[] }
  /** Something outside the bookmarks that isn't read, such as a folder's description. */
  | { kind: "ignored"; name: string }
  | { kind: "entity" };

/** A folder whose end has not been read yet. A title that comes after its entries is ignored. */
type OpenFolder = Folder & { hasEntries: boolean };

/** The bookmarks and aliases of an XBEL file, each with the folders around it. */
export async function* entriesOf(text: AsyncIterable<string>): AsyncGenerator<Entry, void> {
  const elements: string[] = [];
  const folders: OpenFolder[] = [];
  let bookmark: Bookmark | undefined;
  /** How many elements were open once the bookmark's own had opened. */
  let bookmarkDepth = 0;
  let [count, sinceLastEntry] = [0, 0];

  const open = (name: string, attributes: Attributes): Entry | undefined => {
    if (elements.push(name) === 1 && name !== "xbel") {
      throw unreadable("It is not XBEL: its outermost element isn't <xbel>.");
    }
    if (bookmark || !["folder", "bookmark", "alias"].includes(name)) return undefined;
    sinceLastEntry = 0;
    const parent = folders.at(-1);
    if (parent) parent.hasEntries = true;
    if (name === "alias") {
      return { kind: "alias", ref: storableName(attributes.ref ?? ""), folders: [...folders] };
    }
    if (name === "folder") {
      folders.push({ id: storableName(attributes.id ?? ""), title: "", hasEntries: false });
    } else {
      bookmark = { kind: "bookmark", attributes, texts: new Map(), folders: [...folders] };
      bookmarkDepth = elements.length;
    }
    return undefined;
  };

  const close = (): Entry | undefined => {
    const name = elements.pop();
    if (!bookmark && name === "folder") folders.pop();
    if (!bookmark || elements.length >= bookmarkDepth) return undefined;
    const whole = bookmark;
    bookmark = undefined;
    count += 1;
    return whole;
  };

  const addToBookmark = ({ texts }: Bookmark, text: string): undefined => {
    const child = elements[bookmarkDepth];
    const name = child === "info" ? elements.at(-1) : child;
    if (name) texts.set(name, (texts.get(name) ?? "") + text);
  };

  const addToFolder = (text: string): Entry | undefined => {
    const folder = folders.at(-1);
    const child = elements[elements.lastIndexOf("folder") + 1];
    if (folder && child === "title" && !folder.hasEntries) {
      folder.title = storableName((folder.title + text).trimStart());
    } else if (folder && text.trim() !== "" && (child === "title" || child === "desc")) {
      return { kind: "ignored", name: child === "desc" ? "folder description" : "folder title" };
    }
    return undefined;
  };

  for await (const { events, length } of xmlEventsOf(text)) {
    sinceLastEntry += length;
    if (sinceLastEntry > MAX_ROW_LENGTH) {
      throw unreadable(
        `What follows bookmark ${count} is over 4 MiB long. Is an & not written as &amp;?`,
      );
    }
    for (const event of events) {
      let entry: Entry | undefined;
      if (event.kind === "open") entry = open(event.name, event.attributes);
      else if (event.kind === "close") entry = close();
      else if (event.kind === "entity") entry = event;
      else entry = bookmark ? addToBookmark(bookmark, event.text) : addToFolder(event.text);
      if (entry) yield entry;
    }
  }
}
