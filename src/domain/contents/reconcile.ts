// Decides what an import does about a link that it meets more than once, in the file or in the
// library. The aim is to lose no text or tag, and to store no copy that says less than another.
import type { ContentId, StoredContent } from "./content.ts";
import { isUnedited } from "./content-edit.ts";
import {
  type Copy,
  combinedCopy,
  copyOf,
  covers,
  haveSameDate,
  isExactDuplicate,
} from "./copies.ts";
import type { CopyCounts, Incoming } from "./incoming.ts";

/**
 * Every copy of a link is compared with every other. So a link with more copies or more text than
 * this is not reconciled, and only its exact duplicates are skipped.
 */
export const MAX_COPIES = 50;
export const MAX_COPIES_BYTES: number = 2 ** 20;

/** What an import does to the contents that have one link. */
export type Reconciliation = {
  added: StoredContent[];
  completed: StoredContent[];
  superseded: StoredContent[];
  counts: CopyCounts;
};

type Row = { id: ContentId; copy: Copy; sourceId: string };

/**
 * A content as the import will leave it. `stored` is what the library holds now, unless the content
 * is new. `sourceId` is that of the rows which it has absorbed.
 */
type Planned = Row & { stored?: StoredContent; isEdited: boolean };

/** When a content was stored, by the time at the start of its UUIDv7. It is 0 for any other id. */
const storedAt = (id: ContentId): number => {
  const time = Number.parseInt(id.slice(0, 8) + id.slice(9, 13), 16);
  return id[14] === "7" && time <= Date.now() ? time : 0;
};

/** An imported content may have its file's `updatedAt`, which lies before it was stored here. */
const wasEditedHere = ({ id, value }: StoredContent): boolean =>
  !isUnedited(value) && Date.parse(value.updatedAt) >= storedAt(id);

/** Rows with different ids in their file never end up in the same content. */
const mayAbsorb = (planned: Planned, row: Row): boolean =>
  !planned.sourceId || !row.sourceId || planned.sourceId === row.sourceId;

/**
 * Whether a stored content is this row as its user has since edited it, so that the row can be
 * skipped.
 */
const isEditOf = ({ copy, isEdited }: Planned, row: Row): boolean => {
  if (!isEdited) return false;
  const [ours, theirs] = [copy.value, row.copy.value];
  // The user has only removed text or tags, unless the row was saved after the content.
  if (covers(row.copy, copy)) return !row.copy.isDated || ours.createdAt >= theirs.createdAt;
  // A row with an id comes from an export, which the user may be importing to undo the edit.
  return !row.sourceId && haveSameDate(copy, row.copy) && ours.updatedAt > theirs.updatedAt;
};

const contentOf = ({ id, copy }: Planned): StoredContent => ({ id, value: copy.value });

const fingerprintOf = ({ value: { message, tags, createdAt } }: StoredContent): string =>
  JSON.stringify([message, tags, createdAt]);

const isCompleted = (one: Planned): boolean =>
  one.stored !== undefined && fingerprintOf(one.stored) !== fingerprintOf(contentOf(one));

/**
 * Takes the library's contents with one link, oldest first, and the file's rows with that link. A
 * copy that another one covers is absorbed by it, whichever came first. A content that its user has
 * edited never changes.
 */
export const reconcile = (stored: StoredContent[], incoming: Incoming[]): Reconciliation => {
  const before = stored.flatMap((content): Planned[] => {
    const copy = copyOf(content.value, true);
    const isEdited = wasEditedHere(content);
    return copy ? [{ id: content.id, copy, sourceId: "", stored: content, isEdited }] : [];
  });
  let planned = [...before];
  const leftAsEdited = new Set<Planned>();

  /** Finds a content that `fits` a row, and reserves it for the rows with the same id. */
  const claim = (row: Row, fits: (one: Planned, row: Row) => boolean): Planned | undefined => {
    const found = planned.find((one) => mayAbsorb(one, row) && fits(one, row));
    if (found) found.sourceId ||= row.sourceId;
    return found;
  };
  const isPoorer = (one: Planned, row: Row) => !one.isEdited && covers(row.copy, one.copy);

  const place = (row: Row): void => {
    // The row says nothing new.
    const richer = claim(row, (one) => covers(one.copy, row.copy));
    if (richer) {
      if (!richer.isEdited) richer.copy = combinedCopy(richer.copy, row.copy);
      return;
    }
    // The user has edited what the row says, and the edit stands.
    const edited = claim(row, isEditOf);
    if (edited) return void leftAsEdited.add(edited);
    // The row completes a content that says less, or else becomes a new one.
    const poorer = claim(row, isPoorer);
    if (!poorer) return void planned.push({ ...row, isEdited: false });
    // Other contents that the row covers are superseded by the completed one.
    const rest = planned.filter((one) => one !== poorer && !one.sourceId && isPoorer(one, row));
    poorer.copy = [poorer, ...rest].reduce((rich, { copy }) => combinedCopy(rich, copy), row.copy);
    planned = planned.filter((one) => !rest.includes(one));
  };

  const rows = incoming.flatMap(({ content: { id, value }, isDated, sourceId }): Row[] => {
    const copy = copyOf(value, isDated);
    return copy ? [{ id, copy, sourceId }] : [];
  });
  // Exact duplicates claim their contents first, so that no row with another id takes those.
  const others = rows.filter((row) => !claim(row, (one) => isExactDuplicate(one.copy, row.copy)));
  for (const row of others) place(row);

  const added = planned.filter((one) => !one.stored).map(contentOf);
  const completed = planned.filter(isCompleted).map(contentOf);
  const superseded = before.flatMap((one) => (planned.includes(one) ? [] : (one.stored ?? [])));
  const counts = {
    completed: completed.length,
    leftAsEdited: leftAsEdited.size,
    superseded: superseded.length,
    // If the library didn't have the link, the first added content repeats nothing.
    sameLink: stored.length > 0 ? added.length : added.length - 1,
  };
  return { added, completed, superseded, counts };
};
