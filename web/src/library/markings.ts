import { ARCHIVED, UNREAD } from "../../../src/domain/links/reading-state.ts";
import type { Content, Retagging } from "../api/contents.ts";
import { hasTag } from "../compare.ts";
import type { IconName } from "../components/icon.tsx";

/** A change of reading state. `report` words its toast, given an amount such as "3 items". */
export type Marking = {
  label: string;
  icon: IconName;
  change: Retagging;
  report: (amount: string) => string;
};

const MARK_READ: Marking = {
  label: "Mark as read",
  icon: "read",
  change: { removeTags: [UNREAD] },
  report: (amount) => `Marked ${amount} as read.`,
};
const MARK_UNREAD: Marking = {
  label: "Mark as unread",
  icon: "unread",
  change: { addTags: [UNREAD] },
  report: (amount) => `Marked ${amount} as unread.`,
};
const ARCHIVE: Marking = {
  label: "Archive",
  icon: "archive",
  change: { addTags: [ARCHIVED] },
  report: (amount) => `Archived ${amount}.`,
};
const UNARCHIVE: Marking = {
  label: "Unarchive",
  icon: "unarchive",
  change: { removeTags: [ARCHIVED] },
  report: (amount) => `Took ${amount} out of the archive.`,
};

export const readMarkingFor = (contents: Content[]): Marking =>
  contents.some(({ tags }) => hasTag(tags, UNREAD)) ? MARK_READ : MARK_UNREAD;

export const archiveMarkingFor = (contents: Content[]): Marking =>
  contents.every(({ tags }) => hasTag(tags, ARCHIVED)) ? UNARCHIVE : ARCHIVE;
