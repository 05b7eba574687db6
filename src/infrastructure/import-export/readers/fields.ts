import { withoutBrowserFolders } from "./browser-folders.ts";
import type { Field } from "./field-names.ts";
import { folderTags, listTags } from "./folder-field.ts";
import { bookmarkMessage, type Row, withUnixLines } from "./row.ts";
import type { Columns } from "./sources.ts";
import {
  isAnnotation,
  isEmpty,
  isNo,
  isYes,
  labelOf,
  passagesIn,
  stateTags,
  textOf,
} from "./values.ts";

type Fields = Partial<Record<Field, unknown>>;

const ownTags = (tags: unknown[], noTag: string | undefined): unknown[] =>
  tags.length === 1 && tags[0] === noTag ? [] : tags.map(labelOf);

/**
 * A message that stands alone is returned as it is, even if it is no string: the row's check judges
 * it. Other fields are joined into a bookmark's message.
 */
const messageFrom = (fields: Fields, passages: string[]): unknown => {
  const { message } = fields;
  const [title, url, note] = [fields.title, fields.url, fields.note].map(textOf);
  const isPlain = message !== undefined && !title && !url && !note;
  if (isPlain && (passages.length === 0 || typeof message !== "string")) return message;
  const heading = [title, textOf(message)].filter(Boolean);
  const main = isPlain
    ? String(message)
    : bookmarkMessage(heading[0], url, [heading[1], note].filter(Boolean).join("\n"));
  // Passages come last, so that they are the first to go from a message that is too long.
  const parts = new Set([main, ...passages.map((passage) => withUnixLines(passage).trim())]);
  return [...parts].filter(Boolean).join("\n");
};

/**
 * Makes a row of the values under these columns. The caller has split the tags already, since each
 * format has its own separator.
 */
export const rowFrom = (
  row: number,
  { names, fields: meanings, source }: Columns,
  values: unknown[],
  folders: string[] = [],
): Row => {
  const fields: Fields = {};
  const ignored: string[] = [];
  const states: string[] = [];
  let lists: string[] = [];
  let passages: string[] = [];
  for (const [n, value] of values.entries()) {
    const field = meanings[n];
    const ignore = () => {
      if (!isEmpty(value) && !(source && isNo(value))) ignored.push(names[n] || `column ${n + 1}`);
    };
    if (!field) ignore();
    else if (field === "remark") {
      passages = passages.concat(passagesIn(value));
      if ([value].flat().some(isAnnotation)) ignored.push(`${names[n]}.quote`);
    } else if (field === "lists") {
      const tags = listTags(value);
      if (tags) lists = tags;
      else ignore();
    } else if (field === "state") {
      const tags = stateTags(value);
      if (tags) states.push(...tags);
      else ignore();
    } else if (field === "unread" || field === "archived" || field === "favorite") {
      if (isYes(value)) states.push(field);
      else if (!isNo(value)) ignore();
    } else if (field !== "bookkeeping") fields[field] = value ?? undefined;
  }

  const { tags = [] } = fields;
  const folder = textOf(labelOf(fields.folder));
  if (source?.hasStateFolders && /^(unread|archive|starred)$/i.test(folder ?? "")) {
    states.push(...(stateTags(folder) ?? []));
  }
  const folderAndListTags = [
    ...folderTags(fields.folder, source?.inbox),
    ...withoutBrowserFolders(folders),
    ...lists,
  ];
  const createdAt = textOf(fields.createdAt);
  return {
    row,
    message: messageFrom(fields, passages),
    url: textOf(fields.url)?.trim() || undefined,
    tags: Array.isArray(tags)
      ? [...ownTags(tags, source?.noTag), ...folderAndListTags, ...states]
      : tags,
    // `readDate` takes the day first in a date with dots.
    createdAt: source?.isDayFirst ? createdAt?.replaceAll("/", ".") : createdAt,
    updatedAt: textOf(fields.updatedAt),
    id: textOf(fields.id),
    ignored,
  };
};
