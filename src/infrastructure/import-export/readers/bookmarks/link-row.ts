import { z } from "zod";
import type { ImportOptions } from "../../../../domain/import-export/importer.ts";
import { bookmarkMessage, type Row } from "../row.ts";
import { type Attributes, decoded } from "./element.ts";
import type { Exporter } from "./exporters.ts";

export type Link = { attributes: Attributes; folders: string[]; title: string; note: string };

/** The attribute in which Tagger's export keeps, as JSON, what bookmark HTML can't hold exactly. */
export const EXACT_ATTRIBUTE = "data-exact";

const exactSchema = z
  .object({
    id: z.string(),
    createdAt: z.string(),
    updatedAt: z.string(),
    message: z.string(),
    tags: z.array(z.string()),
  })
  .partial();

const NOTES = ["description", "note", "notes", "comment", "data-note", "data-excerpt"];
const DATES = ["add_date", "time_added", "added", "created", "date"];
const STATES = new Map([
  ["toread", "unread"],
  ["unread", "unread"],
  ["archived", "archived"],
  ["data-important", "favorite"],
  ["favorite", "favorite"],
  ["starred", "favorite"],
]);
// Attributes that are dropped without a mention in the report. `private` is one, because every
// content is private.
const BOOKKEEPING =
  "icon icon_uri last_charset last_visit private id data-cover target rel class style".split(" ");
const KNOWN = new Set([
  ...["href", "tags", "last_modified", EXACT_ATTRIBUTE],
  ...[...NOTES, ...DATES, ...STATES.keys(), ...BOOKKEEPING],
]);
const LINKDING_ARCHIVED = /^\s*linkding:(bookmarks\.)?archived\s*$/;

/** linkding puts its notes after the description, between these marks. */
export const withoutLinkdingMarks = (note: string): string =>
  note.replace(/\[\/?linkding-notes\]/g, "\n");

/** Overrides what was read from the entry with the values in its `EXACT_ATTRIBUTE`. */
const withExact = (row: Row, json: string): Row => {
  try {
    const exact = exactSchema.parse(JSON.parse(json));
    const hasUrlLine = exact.message?.split("\n").includes(row.url ?? "") ?? true;
    return { ...row, ...exact, url: hasUrlLine ? row.url : undefined, tagList: undefined };
  } catch {
    return { ...row, ignored: [...(row.ignored ?? []), EXACT_ATTRIBUTE.toUpperCase()] };
  }
};

/** An escaped comma is part of its tag, so a list is split at commas before it is decoded. */
const tagsIn = (list: string, separator: ImportOptions["tagSeparator"]): string[] =>
  separator === "space" ? decoded(list).split(/\s+/) : list.split(",").map(decoded);

export const rowOf = (
  row: number,
  { attributes: written, folders, title, note }: Link,
  separator: ImportOptions["tagSeparator"],
  { noTag }: Exporter,
): Row => {
  const attributes = new Map([...written].map(([name, value]) => [name, decoded(value)]));
  const tagList = attributes.get("tags");
  const tags = (tagList === noTag ? [] : tagsIn(written.get("tags") ?? "", separator))
    .map((tag) => (LINKDING_ARCHIVED.test(tag) ? "archived" : tag))
    .concat(folders);
  let notes = withoutLinkdingMarks(note);
  let createdAt: string | undefined;
  const ignored: string[] = [];
  for (const [name, value] of attributes) {
    if (value === "") continue;
    const state = STATES.get(name);
    if (state && /^(1|true|yes)$/i.test(value)) tags.push(state);
    else if (DATES.includes(name)) createdAt ??= value;
    else if (NOTES.includes(name) && !notes.includes(value.trim()))
      notes = `${notes.trimEnd()}\n${value}`;
    else if (!KNOWN.has(name)) ignored.push(name.toUpperCase());
  }
  createdAt = attributes.get("add_date") ?? createdAt;
  const modified = attributes.get("last_modified");
  // Some programs count the two dates in different units, or write 0 for "never".
  const isLater = modified?.length === createdAt?.length && Number(modified) > Number(createdAt);
  const url = attributes.get("href")?.trim() || undefined;
  const read: Row = {
    row,
    message: bookmarkMessage(title, url, notes),
    tags,
    url,
    createdAt,
    updatedAt: isLater ? modified : undefined,
    ignored,
    tagList: separator ? undefined : tagList,
  };
  const exact = attributes.get(EXACT_ATTRIBUTE);
  return exact ? withExact(read, exact) : read;
};
