import { Assembler } from "stream-json/assembler.js";
import type { Token } from "stream-json/parser.js";
import { unreadable } from "../refusal.ts";
import { rowFromJson } from "./json-item.ts";
import { ENTRY_KEYS, holdsObject, type Outline, outlineOf, pathOf } from "./json-outline.ts";
import { tokensOf } from "./json-tokens.ts";
import { MAX_ROW_LENGTH, type Reader, type Row } from "./row.ts";
import { isObject, textOf } from "./values.ts";

/** An object or array around the items that is still open. */
type Level = {
  /** The names of the folders that its items are in. */
  path: string[];
  /** In an object, the key that was read last. */
  key?: string;
  /** An object with folders under keys of any name, such as Chrome's `roots`. */
  holdsFolders?: boolean;
  /** It stands under a key that holds no entries, so nothing in it is read. */
  isSkipped?: boolean;
};

const opensValue = ({ name }: Token): boolean => name === "startObject" || name === "startArray";

/** Firefox's backup lists separators, empty folders and saved searches among its bookmarks. */
const isFirefoxNonLink = ({ type, uri }: Record<string, unknown>): boolean =>
  typeof type === "string" &&
  type.startsWith("text/x-moz-place") &&
  (typeof uri !== "string" || uri.startsWith("place:"));

/**
 * Reads an array of items, objects one after another, or folders of items. Only one item at a time
 * is assembled in memory. Rows are numbered by item.
 */
export const readJson: Reader = async function* (text, _head, options) {
  const levels: Level[] = [];
  let outline: Outline | undefined;
  let item = new Assembler();
  let count = 0;
  /** How many objects have opened so far. The outline knows a folder by this ordinal. */
  let objects = 0;
  let itemOrdinal = 0;
  let itemSize = 0;

  const rowOf = (value: unknown): Row => {
    const path = levels.at(-1)?.path ?? [];
    if (!outline || !isObject(value)) return rowFromJson(++count, value, options, path);
    // Karakeep's items name their lists by id.
    const known = outline;
    const { lists, ...rest } = value;
    const listed = Array.isArray(lists) ? lists.map((id) => known.byId.get(textOf(id) ?? "")) : [];
    const folders = [...path, ...listed.flatMap((list) => pathOf(list, known))];
    const isResolved = listed.length > 0 && listed.every(Boolean);
    const row = rowFromJson(++count, isResolved ? rest : value, options, folders);
    // The folders' ignored keys are reported once, with the first row.
    row.ignored?.push(...known.ignored);
    known.ignored.clear();
    return row;
  };

  /** Follows a token that comes between items. Returns false if the token starts an item. */
  const followStructure = (token: Token): boolean => {
    const level = levels.at(-1);
    const path = level?.path ?? [];
    if (token.name === "endObject" || token.name === "endArray") levels.pop();
    else if (level && token.name === "keyValue") level.key = token.value;
    else if (level && (level.isSkipped || level.key !== undefined)) {
      const { key = "" } = level;
      const isEntries = ENTRY_KEYS.has(key) && !level.isSkipped;
      const isFolder = outline?.folders.has(objects) && (level.holdsFolders || isEntries);
      const holdsFolders = isEntries && holdsObject(key);
      const isRead = token.name === "startArray" ? isEntries : isFolder || holdsFolders;
      if (opensValue(token)) levels.push({ path, holdsFolders, isSkipped: !isRead });
    } else if (token.name === "startArray") levels.push({ path });
    else return false;
    return true;
  };

  /** Drops the item that has turned out to be a folder, and opens the value under its `key`. */
  const enterFolder = (folderPath: string[], key: string, token: Token) => {
    const path = [...(levels.at(-1)?.path ?? []), ...folderPath].filter(Boolean);
    const holdsFolders = token.name === "startObject";
    const isSkipped = holdsFolders && !holdsObject(key);
    levels.push({ path, key }, { path, holdsFolders, isSkipped });
    item = new Assembler();
  };

  for await (const tokens of tokensOf(text, () => count)) {
    for (const token of tokens) {
      if (token.name === "startObject") objects += 1;

      if (item.depth === 0) {
        if (followStructure(token)) continue;
        itemOrdinal = objects;
        itemSize = 0;
      } else if (item.depth === 1 && opensValue(token) && ENTRY_KEYS.has(item.key ?? "")) {
        // What began as an item may be a folder. Only then is the file read a second time.
        outline ??= await outlineOf(tokensOf(text, () => count));
        const folder = outline.folders.get(itemOrdinal);
        if (folder) {
          enterFolder(pathOf(folder, outline), item.key ?? "", token);
          continue;
        }
      }

      itemSize +=
        1 + ("value" in token && typeof token.value === "string" ? token.value.length : 0);
      if (itemSize > MAX_ROW_LENGTH) throw unreadable(`Item ${count + 1} is over 4 MiB long.`);
      item.consume(token);
      if (item.depth > 0) continue;
      if (!isObject(item.current) || !isFirefoxNonLink(item.current)) yield rowOf(item.current);
    }
  }
};
