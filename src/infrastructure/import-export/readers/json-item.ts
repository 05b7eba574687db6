import { type Fields, fieldsNamed, rowFrom } from "./fields.ts";
import type { Row } from "./row.ts";

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Reads `{message, tags}`, an item of an export or of /get-contents, or a Pinboard bookmark. */
export const rowFromJson = (row: number, item: unknown): Row => {
  if (!isObject(item)) return { row, fault: "it is not a JSON object" };
  const { content, ...outside } = item;
  const entries = Object.entries(isObject(content) ? { ...outside, ...content } : item);
  const named = fieldsNamed(entries.map(([name]) => name));

  const fields: Fields = {};
  const ignored: string[] = [];
  for (const [n, [name, value]] of entries.entries()) {
    const field = named[n];
    if (field) fields[field] = value ?? undefined;
    else ignored.push(name);
  }
  if (typeof fields.tags === "string") {
    const isPinboard = entries.some(([name]) => name.toLowerCase() === "href");
    fields.tags = fields.tags.split(isPinboard ? /\s/ : ",");
  }
  return rowFrom(row, fields, ignored);
};
