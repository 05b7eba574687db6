import { LRUCache } from "lru-cache";
import { rowFrom } from "./fields.ts";
import type { ReaderOptions, Row } from "./row.ts";
import { type Columns, columnsOf } from "./sources.ts";
import { isObject } from "./values.ts";

// The items of a file mostly have the same names, and working out their meaning is slow.
const columnsCache = new LRUCache<string, Columns>({
  max: 100,
  maxSize: 100_000,
  sizeCalculation: (_, key) => key.length,
  memoMethod: (key) => columnsOf(JSON.parse(key)),
});

/** Most items have the same names as the one before, which saves even building the cache's key. */
let lastColumns = columnsOf([]);

const columnsFor = (names: string[]): Columns => {
  const isSame =
    names.length === lastColumns.names.length &&
    names.every((name, n) => name === lastColumns.names[n]);
  if (!isSame) lastColumns = columnsCache.memo(JSON.stringify(names));
  return lastColumns;
};

/** /get-contents and Karakeep keep an item's main fields in an object under `content`. */
const flattened = ({ content, ...outside }: Record<string, unknown>): object => ({
  ...outside,
  ...(isObject(content) ? content : {}),
});

/** Reads `{message, tags}`, an item of an export or of /get-contents, or a program's bookmark. */
export const rowFromJson = (
  row: number,
  item: unknown,
  { tagSeparator }: ReaderOptions,
  folders?: string[],
): Row => {
  if (!isObject(item)) return { row, fault: "it is not a JSON object" };
  const flat = isObject(item.content) ? flattened(item) : item;
  const columns = columnsFor(Object.keys(flat));
  const values = Object.values(flat);

  const at = columns.fields.indexOf("tags");
  const tags = values[at];
  if (typeof tags !== "string") return rowFrom(row, columns, values, folders);
  const isPinboard = columns.names.some((name) => name.toLowerCase() === "href");
  const isSpaced = tagSeparator ? tagSeparator === "space" : isPinboard;
  values[at] = tags.split(isSpaced ? /\s/ : ",");
  const tagList = tagSeparator || isSpaced ? undefined : tags;
  return { ...rowFrom(row, columns, values, folders), tagList };
};
