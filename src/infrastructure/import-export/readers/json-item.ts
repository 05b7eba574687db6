import { LRUCache } from "lru-cache";
import { rowFrom } from "./fields.ts";
import type { ReaderOptions, Row } from "./row.ts";
import { type Columns, columnsOf } from "./sources.ts";
import { isObject } from "./values.ts";

// The items of a file mostly have the same names, and working out their meaning is slow.
const known = new LRUCache<string, Columns>({
  max: 100,
  maxSize: 100_000,
  sizeCalculation: (_, key) => key.length,
  memoMethod: (key) => columnsOf(JSON.parse(key)),
});

let last = columnsOf([]);

const columnsFor = (names: string[]): Columns => {
  const isSame =
    names.length === last.names.length && names.every((name, n) => name === last.names[n]);
  if (!isSame) last = known.memo(JSON.stringify(names));
  return last;
};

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
