// `Favorites` and `Reading list` aren't among these, because people name their folders so too.
const BROWSER_FOLDER =
  /^(bookmarks ?(bar|toolbar|menu)|(other|mobile|unsorted) (bookmarks|favou?rites)|favou?rites bar)$/i;

export const isBrowserFolder = (name: string): boolean => BROWSER_FOLDER.test(name.trim());

/** A path of folders, from the first one that isn't a browser's own. */
export const withoutBrowserFolders = (path: string[]): string[] => {
  const start = path.findIndex((name) => name.trim() !== "" && !isBrowserFolder(name));
  return start < 0 ? [] : path.slice(start);
};
