/** The sides of a three-way merge: the old template, the project, and the new template. */
export type Sides<T> = { base: T; yours: T; theirs: T };

/** What an upgrade does to one file. */
export type Change = {
  path: string;
  action: "added" | "replaced" | "merged" | "deleted" | "skipped" | "conflict";
  /** What the file will hold. Without it, a file that isn't deleted is left alone. */
  data?: string | Buffer;
  /** A remark that the report prints after the path. */
  note?: string;
};

/** The outcome of merging a file. Its text has markers if there is a conflict. */
export type Merged = { text: string; hasConflict: boolean };
