import type { Attributes } from "./element.ts";

const ROOT_FOLDER_NAME =
  /^(bookmarks ?(bar|toolbar|menu)?|(other|mobile|unsorted) (bookmarks|favou?rites)|favou?rites( bar)?|reading list)$/i;

/** Blank for the browser's own folders. */
export const folderTag = (name: string, attributes: Attributes, isTopmost: boolean): string =>
  (isTopmost && ROOT_FOLDER_NAME.test(name)) ||
  attributes.has("personal_toolbar_folder") ||
  attributes.has("unfiled_bookmarks_folder") ||
  attributes.get("id") === "com.apple.ReadingList"
    ? ""
    : name;

const SECTION_TAGS = new Map([
  ["unread", "unread"],
  ["archive", "archived"],
  ["read archive", "archived"],
  ["starred", "favorite"],
  ["liked", "favorite"],
  ["bookmarks", ""],
]);

/** A heading of Pocket's or Instapaper's is a reading state or a folder. */
export const sectionTag = (name: string): string => SECTION_TAGS.get(name.toLowerCase()) ?? name;
