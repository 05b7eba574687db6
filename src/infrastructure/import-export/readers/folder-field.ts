import { withoutBrowserFolders } from "./browser-folders.ts";
import { labelOf, textOf } from "./values.ts";

/** Raindrop's inbox, which other programs have taken over with its sheet's columns. */
const INBOX = "Unsorted";

/** The tags for a folder, whose path is a list or has slashes. `inbox` is its source's default one. */
export const folderTags = (folder: unknown, inbox: string = INBOX): string[] => {
  const nameOf = (part: unknown) => textOf(labelOf(part)) ?? "";
  const path = Array.isArray(folder) ? folder.map(nameOf) : nameOf(folder).split("/");
  return path.join("/").trim() === inbox ? [] : withoutBrowserFolders(path);
};

/** The names of an item's lists. Gives nothing if they are only referred to, as by numbers. */
export const listTags = (lists: unknown): string[] | undefined => {
  const names = typeof lists === "string" ? lists.split(",") : [lists ?? []].flat().map(labelOf);
  return names.every((name) => typeof name === "string") ? names : undefined;
};
