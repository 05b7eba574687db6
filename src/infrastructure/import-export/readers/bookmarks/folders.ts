import { isBrowserFolder } from "../browser-folders.ts";
import type { Attributes } from "./element.ts";
import type { Exporter } from "./exporters.ts";

const isMarkedAsBrowsers = (attributes: Attributes): boolean =>
  attributes.has("personal_toolbar_folder") ||
  attributes.has("unfiled_bookmarks_folder") ||
  attributes.get("id") === "com.apple.ReadingList";

/**
 * The tag for a folder, or a blank if the exporting program made the folder. `enclosing` has the
 * tags of the folders around it.
 */
export const folderTag = (
  name: string,
  attributes: Attributes,
  enclosing: string[],
  { folders }: Exporter,
): string => {
  if (isMarkedAsBrowsers(attributes)) return "";
  if (!enclosing.some(Boolean) && isBrowserFolder(name)) return "";
  return enclosing.length === 0 ? (folders.get(name.toLowerCase()) ?? name) : name;
};

const SECTION_TAGS = new Map([
  ["unread", "unread"],
  ["archive", "archived"],
  ["read archive", "archived"],
  ["starred", "favorite"],
  ["liked", "favorite"],
  ["bookmarks", ""],
]);

/** The tag for a heading of Pocket's or Instapaper's, which names a reading state or a folder. */
export const sectionTag = (name: string): string => SECTION_TAGS.get(name.toLowerCase()) ?? name;
