// The folders that browsers make themselves. `Favorites` and `Reading list` are left out, because
// users give those names to their own folders too.
const BROWSER_FOLDER =
  /^(bookmarks ?(bar|toolbar|menu)|(other|mobile|unsorted) (bookmarks|favou?rites)|favou?rites bar)$/i;

export const isBrowserFolder = (name: string): boolean => BROWSER_FOLDER.test(name.trim());

/** Drops the browser's own folders from the start of a path. */
export const withoutBrowserFolders = (path: string[]): string[] => {
  const start = path.findIndex((name) => name.trim() !== "" && !isBrowserFolder(name));
  return start < 0 ? [] : path.slice(start);
};
