/** The pages, by the `view` in the URL. */
export const TITLES = {
  library: "Library",
  new: "New",
  tags: "Tags",
  transfer: "Import & export",
  duplicates: "Duplicates",
  trash: "Trash",
  shares: "Shares",
  groups: "Groups",
  users: "Users",
  account: "Account",
} as const;

export type View = keyof typeof TITLES;

export const isView = (name: string): name is View => Object.hasOwn(TITLES, name);
