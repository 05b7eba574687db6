/**
 * The names that an exporting program makes up itself. In another program's file, the same names
 * may be the user's.
 */
export type Exporter = {
  /**
   * For each outermost folder that the program makes, by its name in lower case: the tag that it
   * gives, or a blank for none.
   */
  folders: ReadonlyMap<string, string>;
  /** What the program writes in place of an empty list of tags. */
  noTag?: string;
};

const untagged = (...names: string[]) => new Map(names.map((name) => [name, ""]));

const BROWSER_FOLDERS = ["bookmarks", "favorites", "favourites", "reading list"];
const ANY_BROWSER: Exporter = { folders: untagged(...BROWSER_FOLDERS) };

/** A program is recognised by its `signature` near the start of the file. */
const EXPORTERS: Record<string, Exporter & { signature: RegExp }> = {
  Diigo: {
    signature: /" LAST_VISIT="\d*" ADD_DATE="\d*" PRIVATE="/,
    folders: untagged("diigo"),
    noTag: "no_tag",
  },
  Raindrop: { signature: /<title>Raindrop\.io Bookmarks</i, folders: untagged("unsorted") },
  Readeck: {
    signature: /<title>Readeck Bookmarks</i,
    folders: new Map([
      ["favorite", "favorite"],
      ["archived", "archived"],
      ["uncategorized", ""],
    ]),
  },
  // Safari translates its folders' names, and no attribute tells them from the user's.
  Safari: {
    signature: /<\/H1>\s*<DT><H3 FOLDED\b/,
    folders: untagged(...BROWSER_FOLDERS, "favoriten", "lesezeichenmenü"),
  },
};

export const exporterOf = (head: string): Exporter =>
  Object.values(EXPORTERS).find(({ signature }) => signature.test(head)) ?? ANY_BROWSER;
