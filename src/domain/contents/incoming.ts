import type { StoredContent } from "./content.ts";

/**
 * A row of a file, ready to store. It is a duplicate of a content with the same message and the
 * same set of tags and, if the row has a date of its own, the same `createdAt`. A bookmark is also
 * compared with the other copies of its link, by `reconcile`.
 */
export type Incoming = {
  readonly content: StoredContent;
  readonly isDated: boolean;
  /**
   * The row's id in its file, or empty. Rows with different ids are never each other's duplicates.
   */
  readonly sourceId: string;
};

/** What an import did about links that it met more than once. */
export type CopyCounts = {
  /** Stored contents that got more text, more tags or an earlier date. */
  completed: number;
  /** Stored contents that differ from their rows, and stay as they were edited. */
  leftAsEdited: number;
  /** Stored contents that went to the trash, because a completed one holds all that they did. */
  superseded: number;
  /** Rows that went in although another content has their link. */
  sameLink: number;
};

export const noCopies = (): CopyCounts => ({
  completed: 0,
  leftAsEdited: 0,
  superseded: 0,
  sameLink: 0,
});

export const addCounts = (total: CopyCounts, more: CopyCounts): CopyCounts => ({
  completed: total.completed + more.completed,
  leftAsEdited: total.leftAsEdited + more.leftAsEdited,
  superseded: total.superseded + more.superseded,
  sameLink: total.sameLink + more.sameLink,
});

export type ImportCounts = { imported: number; duplicates: number } & Partial<CopyCounts>;
