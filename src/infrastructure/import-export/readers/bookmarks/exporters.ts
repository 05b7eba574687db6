/** The words that a program writes of its own accord. In another file they may be the user's. */
export type Exporter = {
  /** The tag, or a blank, for each outermost folder that the program makes. Keys are in lower case. */
  folders: ReadonlyMap<string, string>;
  /** What it writes in place of an empty list of tags. */
  noTag?: string;
};

const untagged = (...names: string[]) => new Map(names.map((name) => [name, ""]));

const BROWSER_FOLDERS = ["bookmarks", "favorites", "favourites", "reading list"];
const ANY_BROWSER: Exporter = { folders: untagged(...BROWSER_FOLDERS) };

/** `mark` is what gives the program away at the start of a file. */
const EXPORTERS: Record<string, Exporter & { mark: RegExp }> = {
  Diigo: {
    mark: /" LAST_VISIT="\d*" ADD_DATE="\d*" PRIVATE="/,
    folders: untagged("diigo"),
    noTag: "no_tag",
  },
  Raindrop: { mark: /<title>Raindrop\.io Bookmarks</i, folders: untagged("unsorted") },
  Readeck: {
    mark: /<title>Readeck Bookmarks</i,
    folders: new Map([
      ["favorite", "favorite"],
      ["archived", "archived"],
      ["uncategorized", ""],
    ]),
  },
  // Safari translates its folders' names, and no attribute tells them from the user's.
  Safari: {
    mark: /<\/H1>\s*<DT><H3 FOLDED\b/,
    folders: untagged(...BROWSER_FOLDERS, "favoriten", "lesezeichenmenü"),
  },
};

export const exporterOf = (head: string): Exporter =>
  Object.values(EXPORTERS).find(({ mark }) => mark.test(head)) ?? ANY_BROWSER;
