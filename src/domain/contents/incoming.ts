import type { StoredContent } from "./content.ts";

/**
 * A row of a file, ready to store. It is a duplicate of a content with the same message and the
 * same set of tags and, if the row has a date of its own, the same `createdAt`.
 */
export type Incoming = {
  readonly content: StoredContent;
  /** The address of a bookmark, which is a line of its message. */
  readonly url?: string;
  readonly isDated: boolean;
  /** Equal rows of one file are duplicates of each other, unless their ids in the file differ. */
  readonly sourceId: string;
};

export type ImportCounts = { imported: number; duplicates: number };
