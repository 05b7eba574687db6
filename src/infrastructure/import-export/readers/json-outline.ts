import type { Token } from "stream-json/parser.js";
import { unreadable } from "../refusal.ts";
import { isItemKey } from "./field-names.ts";
import { storableName } from "./values.ts";

/** The keys under which a folder, or the object that wraps a whole export, has its entries. */
export const ENTRY_KEYS: ReadonlySet<string> = new Set(
  "children roots bookmarks collections links results items entries data memos _embedded".split(
    " ",
  ),
);
/** Chrome's `roots` and wallabag's `_embedded` hold an object. The other keys hold an array. */
export const holdsObject = (key: string): boolean => key === "roots" || key === "_embedded";

/** Keys of a folder that the report doesn't list as ignored. */
const BOOKKEEPING =
  /^(name|title|id|parentId|ownerId|createdById|guid|index|type|typeCode|root|lists|date_?[aA]dded|date_modified|date_last_used|lastModified|createdAt|updatedAt|version|checksum|sync_metadata|meta_info|color|icon|count)$/;
const MAX_FOLDERS = 100_000;
const MAX_NAMES = 50;

export type Folder = { name: string; id?: string; parentId?: string };

export type Outline = {
  /** The folders by their ordinal: the first object to open in the file is 1, the next 2. */
  folders: Map<number, Folder>;
  /** The lists and collections that an item or another folder can refer to by id. */
  byId: Map<string, Folder>;
  /** The keys of folders that hold something and aren't read. */
  ignored: Set<string>;
};

/** An object or array whose end has not been read yet. */
type OpenValue = Folder & {
  /** The object's ordinal, or 0 for an array. */
  ordinal: number;
  /** The key that was read last. */
  key: string;
  filledKeys: Set<string>;
  /** Whether its entry keys hold any objects. Unset if it has no list of entries at all. */
  entries?: "none" | "some";
  isItem?: boolean;
  isRoot?: boolean;
};

const markKeyFilled = ({ filledKeys, key }: OpenValue): void => {
  if (filledKeys.size < MAX_NAMES) filledKeys.add(key.slice(0, 100));
};

const recordValue = (open: OpenValue, value: string): void => {
  markKeyFilled(open);
  if (open.key === "name" || open.key === "title") open.name = storableName(value);
  else if (open.key === "id" || open.key === "parentId") open[open.key] = storableName(value);
  else if (open.key === "root") open.isRoot = true;
};

/** Finds the folders in a pass of its own, since a folder's name may follow all its entries. */
export const outlineOf = async (batches: AsyncIterable<Token[]>): Promise<Outline> => {
  const outline: Outline = { folders: new Map(), byId: new Map(), ignored: new Set() };
  const stack: OpenValue[] = [];
  let objects = 0;

  const close = ({
    ordinal,
    name,
    id,
    parentId,
    entries,
    isItem,
    isRoot,
    filledKeys,
  }: OpenValue) => {
    const parent = stack.at(-1);
    // The owner is the object that holds this one, directly or in an array.
    const owner = parent?.ordinal ? parent : stack.at(-2);
    if (isItem || owner?.isItem) return;
    const isFolder = entries === "some" || (entries === "none" && (owner || !name));
    // The user didn't name the export's wrapper or a program's own folders, so they give no tag.
    const isWrapper = owner ? owner === parent : !filledKeys.has("children");
    const isInbox = owner?.key === "collections" && name === "Unorganized";
    const isBuiltIn = isRoot || isWrapper || isInbox;
    const folder = { name: isBuiltIn ? "" : name, id, parentId };
    if (id && /^(lists|collections)$/.test(owner?.key ?? "")) outline.byId.set(id, folder);
    if (isFolder) outline.folders.set(ordinal, folder);
    for (const key of isFolder ? filledKeys : []) {
      const isRead = ENTRY_KEYS.has(key) || BOOKKEEPING.test(key) || parent?.key === "roots";
      if (!isRead && outline.ignored.size < MAX_NAMES) outline.ignored.add(key);
    }
    if (outline.folders.size + outline.byId.size > MAX_FOLDERS) {
      throw unreadable(`It has more than ${MAX_FOLDERS} folders. Import it in parts.`);
    }
  };

  const open = (ordinal: number) => {
    const parent = stack.at(-1);
    const owner = parent?.ordinal ? parent : stack.at(-2);
    if (owner?.ordinal && ENTRY_KEYS.has(owner.key)) {
      if (ordinal === 0) owner.entries ??= "none";
      else if (owner !== parent || holdsObject(owner.key)) owner.entries = "some";
    }
    stack.push({ ordinal, key: "", name: "", filledKeys: new Set() });
  };

  for await (const tokens of batches) {
    for (const token of tokens) {
      const top = stack.at(-1);
      if (token.name === "startObject") open(++objects);
      else if (token.name === "startArray") open(0);
      else if (top && (token.name === "endObject" || token.name === "endArray")) {
        stack.pop();
        const parent = stack.at(-1);
        if (parent && top.filledKeys.size > 0) markKeyFilled(parent);
        if (top.ordinal) close(top);
      } else if (top && token.name === "keyValue") {
        top.key = token.value;
        top.isItem ||= isItemKey(token.value);
      } else if (top && "value" in token && token.value) recordValue(top, String(token.value));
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
