import type { Token } from "stream-json/parser.js";
import { unreadable } from "../refusal.ts";
import { marksItem } from "./field-names.ts";
import { keptName } from "./values.ts";

/** The keys under which a folder, or the wrapping of a file, has its entries. */
export const ENTRY_KEYS: ReadonlySet<string> = new Set(
  "children roots bookmarks collections links results items entries data memos _embedded".split(
    " ",
  ),
);
/** These hold an object, where the others hold an array. */
export const holdsObject = (key: string): boolean => key === "roots" || key === "_embedded";

const BOOKKEEPING =
  /^(name|title|id|parentId|ownerId|createdById|guid|index|type|typeCode|root|lists|date_?[aA]dded|date_modified|date_last_used|lastModified|createdAt|updatedAt|version|checksum|sync_metadata|meta_info|color|icon|count)$/;
const MAX_FOLDERS = 100_000;
const MAX_NAMES = 50;

export type Folder = { name: string; id?: string; parentId?: string };

export type Outline = {
  /** By the object's place among all objects of the file. */
  folders: Map<number, Folder>;
  /** Folders that refer to each other, or that items refer to. */
  byId: Map<string, Folder>;
  /** What folders have besides their names and entries. */
  ignored: Set<string>;
};

type Open = Folder & {
  /** 0 for an array. */
  place: number;
  key: string;
  filled: Set<string>;
  entries?: "none" | "some";
  isItem?: boolean;
  isRoot?: boolean;
};

const note = (open: Open, value: string): void => {
  if (open.filled.size < MAX_NAMES) open.filled.add(open.key.slice(0, 100));
  if (open.key === "name" || open.key === "title") open.name = keptName(value);
  else if (open.key === "id" || open.key === "parentId") open[open.key] = keptName(value);
  else if (open.key === "root") open.isRoot = true;
};

/** Finds the folders in a pass of its own, since a folder's name may follow all its entries. */
export const outlineOf = async (batches: AsyncIterable<Token[]>): Promise<Outline> => {
  const outline: Outline = { folders: new Map(), byId: new Map(), ignored: new Set() };
  const stack: Open[] = [];
  let objects = 0;

  const close = ({ place, name, id, parentId, entries, isItem, isRoot, filled }: Open) => {
    const parent = stack.at(-1);
    const owner = parent?.place ? parent : stack.at(-2);
    if (isItem || owner?.isItem) return;
    const isFolder = entries === "some" || (entries === "none" && (owner || !name));
    // The file's wrapping and a browser's own folders are none of the user's choosing.
    const isWrapping = owner ? owner === parent : !filled.has("children");
    const isInbox = owner?.key === "collections" && name === "Unorganized";
    const isBuiltIn = isRoot || isWrapping || isInbox;
    const folder = { name: isBuiltIn ? "" : name, id, parentId };
    if (id && /^(lists|collections)$/.test(owner?.key ?? "")) outline.byId.set(id, folder);
    if (isFolder) outline.folders.set(place, folder);
    for (const key of isFolder ? filled : []) {
      const isRead = ENTRY_KEYS.has(key) || BOOKKEEPING.test(key) || parent?.key === "roots";
      if (!isRead && outline.ignored.size < MAX_NAMES) outline.ignored.add(key);
    }
    if (outline.folders.size + outline.byId.size > MAX_FOLDERS) {
      throw unreadable(`It has more than ${MAX_FOLDERS} folders. Import it in parts.`);
    }
  };

  for await (const tokens of batches) {
    for (const token of tokens) {
      const top = stack.at(-1);
      if (token.name === "startObject" || token.name === "startArray") {
        const place = token.name === "startObject" ? ++objects : 0;
        const owner = top?.place ? top : stack.at(-2);
        if (owner?.place && ENTRY_KEYS.has(owner.key)) {
          if (place && (owner !== top || holdsObject(owner.key))) owner.entries = "some";
          else if (!place) owner.entries ??= "none";
        }
        stack.push({ place, key: "", name: "", filled: new Set() });
      } else if (top && (token.name === "endObject" || token.name === "endArray")) {
        stack.pop();
        if (top.filled.size > 0 && stack.length > 0) {
          const parent = stack.at(-1);
          if (parent && parent.filled.size < MAX_NAMES) parent.filled.add(parent.key.slice(0, 100));
        }
        if (top.place) close(top);
      } else if (top && token.name === "keyValue") {
        top.key = token.value;
        top.isItem ||= marksItem(token.value);
      } else if (top && "value" in token && token.value) note(top, String(token.value));
    }
  }
  return outline;
};

/** The names of a folder and of those that it refers to as its parents, outermost first. */
export const pathOf = (folder: Folder | undefined, { byId }: Outline): string[] => {
  const path = new Set<Folder>();
  for (let at = folder; at && !path.has(at) && path.size < 100; at = byId.get(at.parentId ?? "")) {
    path.add(at);
  }
  return [...path].map(({ name }) => name).reverse();
};
