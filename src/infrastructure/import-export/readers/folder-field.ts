import { withoutBrowserFolders } from "./browser-folders.ts";
import { labelOf, textOf } from "./values.ts";

/** Raindrop's default folder. Other programs copied the name along with Raindrop's CSV columns. */
const INBOX = "Unsorted";

/** The tags for a folder's path, given as a list or with slashes. The `inbox` gives no tag. */
export const folderTags = (folder: unknown, inbox: string = INBOX): string[] => {
  const nameOf = (part: unknown) => textOf(labelOf(part)) ?? "";
  const path = Array.isArray(folder) ? folder.map(nameOf) : nameOf(folder).split("/");
  return path.join("/").trim() === inbox ? [] : withoutBrowserFolders(path);
};

/** The names of an item's lists, or undefined if the item has only their numeric ids. */
export const listTags = (lists: unknown): string[] | undefined => {
  const names = typeof lists === "string" ? lists.split(",") : [lists ?? []].flat().map(labelOf);
  return names.every((name) => typeof name === "string") ? names : undefined;
};
