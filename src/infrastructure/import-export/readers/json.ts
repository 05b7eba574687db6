import { Assembler } from "stream-json/assembler.js";
import { unreadable } from "../refusal.ts";
import { rowFromJson } from "./json-item.ts";
import { ENTRY_KEYS, holdsObject, type Outline, outlineOf, pathOf } from "./json-outline.ts";
import { tokensOf } from "./json-tokens.ts";
import { MAX_ROW_LENGTH, type Reader, type Row } from "./row.ts";
import { isObject, textOf } from "./values.ts";

/** An open folder or list. Under a key that holds no entries, `isPassedOver` is set. */
type Level = { path: string[]; key?: string; isRoots?: boolean; isPassedOver?: boolean };

/** Firefox's separators, empty folders and saved searches. */
const isFurniture = ({ type, uri }: Record<string, unknown>): boolean =>
  typeof type === "string" &&
  type.startsWith("text/x-moz-place") &&
  (typeof uri !== "string" || uri.startsWith("place:"));

/** Arrays of items, objects one after another, or folders of them. Rows are counted by item. */
export const readJson: Reader = async function* (text, _head, options) {
  const levels: Level[] = [];
  let outline: Outline | undefined;
  let item = new Assembler();
  let [count, objects, place, size] = [0, 0, 0, 0];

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
    row.ignored?.push(...known.ignored);
    known.ignored.clear();
    return row;
  };

  for await (const tokens of tokensOf(text, () => count)) {
    for (const token of tokens) {
      const opens = token.name === "startObject" || token.name === "startArray";
      const level = levels.at(-1);
      const path = level?.path ?? [];
      if (token.name === "startObject") objects += 1;

      if (item.depth === 0) {
        if (token.name === "endObject" || token.name === "endArray") {
          levels.pop();
          continue;
        }
        if (level && token.name === "keyValue") {
          level.key = token.value;
          continue;
        }
        const key = level?.key;
        if (level?.isPassedOver || key !== undefined) {
          const isEntries = ENTRY_KEYS.has(key ?? "") && !level?.isPassedOver;
          const isFolder = outline?.folders.has(objects) && (level?.isRoots || isEntries);
          const isRoots = isEntries && holdsObject(key ?? "");
          const isRead = token.name === "startArray" ? isEntries : isFolder || isRoots;
          if (opens) levels.push({ path, isRoots, isPassedOver: !isRead });
          continue;
        }
        if (token.name === "startArray") {
          levels.push({ path });
          continue;
        }
        [place, size] = [objects, 0];
      } else if (item.depth === 1 && opens && ENTRY_KEYS.has(item.key ?? "")) {
        // What began as an item may be a folder. Only such a file is read twice.
        outline ??= await outlineOf(tokensOf(text, () => count));
        const folder = outline.folders.get(place);
        if (folder) {
          const key = item.key ?? "";
          const inner = [...path, ...pathOf(folder, outline)].filter(Boolean);
          const isRoots = token.name === "startObject";
          const isPassedOver = isRoots && !holdsObject(key);
          levels.push({ path: inner, key }, { path: inner, isRoots, isPassedOver });
          item = new Assembler();
          continue;
        }
      }

      size += 1 + ("value" in token && typeof token.value === "string" ? token.value.length : 0);
      if (size > MAX_ROW_LENGTH) throw unreadable(`Item ${count + 1} is over 4 MiB long.`);
      item.consume(token);
      if (item.depth > 0) continue;
      if (!isObject(item.current) || !isFurniture(item.current)) yield rowOf(item.current);
    }
  }
};
