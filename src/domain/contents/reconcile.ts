import type { ContentId, StoredContent } from "./content.ts";
import { isUnedited } from "./content-edit.ts";
import { type Copy, copyOf, covers, haveOneDate, isTwin, joined } from "./copies.ts";
import type { CopyCounts, Incoming } from "./incoming.ts";

/** Each copy is compared with each other, so a link with more, or with more text, is left alone. */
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

/** A content as the import will leave it. It stands for the rows of one id at most. */
type Kept = Row & { stored?: StoredContent; isEdited: boolean };

/** An id of version 7 starts with the time at which it was made, unless a client has made it up. */
const storedAt = (id: ContentId): number => {
  const time = Number.parseInt(id.slice(0, 8) + id.slice(9, 13), 16);
  return id[14] === "7" && time <= Date.now() ? time : 0;
};

/** A file's own date of change lies before the import, and is no edit. */
const wasEditedHere = ({ id, value }: StoredContent): boolean =>
  !isUnedited(value) && Date.parse(value.updatedAt) >= storedAt(id);

const mayStandFor = (kept: Kept, row: Row): boolean =>
  !kept.sourceId || !row.sourceId || kept.sourceId === row.sourceId;

/** Whether a content is what its user has made of this row. An export may be meant to undo that. */
const isEditOf = ({ copy, isEdited }: Kept, row: Row): boolean => {
  if (!isEdited) return false;
  const [ours, theirs] = [copy.value, row.copy.value];
  if (covers(row.copy, copy)) return !row.copy.isDated || ours.createdAt >= theirs.createdAt;
  return !row.sourceId && haveOneDate(copy, row.copy) && ours.updatedAt > theirs.updatedAt;
};

const contentOf = ({ id, copy }: Kept): StoredContent => ({ id, value: copy.value });

const essenceOf = ({ value: { message, tags, createdAt } }: StoredContent): string =>
  JSON.stringify([message, tags, createdAt]);

const isCompleted = (one: Kept): boolean =>
  one.stored !== undefined && essenceOf(one.stored) !== essenceOf(contentOf(one));

/**
 * Decides about a file's rows with one link, given the library's contents with it, oldest first. A
 * copy that another covers doesn't stay beside it, whichever came first. Edited contents never change.
 */
export const reconcile = (stored: StoredContent[], incoming: Incoming[]): Reconciliation => {
  const before = stored.flatMap((content): Kept[] => {
    const copy = copyOf(content.value, true);
    const isEdited = wasEditedHere(content);
    return copy ? [{ id: content.id, copy, sourceId: "", stored: content, isEdited }] : [];
  });
  let kept = [...before];
  const leftAsEdited = new Set<Kept>();

  /** Finds the content that stands for a row, and keeps it from rows with other ids. */
  const claim = (row: Row, fits: (one: Kept, row: Row) => boolean): Kept | undefined => {
    const found = kept.find((one) => mayStandFor(one, row) && fits(one, row));
    if (found) found.sourceId ||= row.sourceId;
    return found;
  };
  const isPoorer = (one: Kept, row: Row) => !one.isEdited && covers(row.copy, one.copy);

  const place = (row: Row): void => {
    const richer = claim(row, (one) => covers(one.copy, row.copy));
    if (richer) {
      if (!richer.isEdited) richer.copy = joined(richer.copy, row.copy);
      return;
    }
    const edited = claim(row, isEditOf);
    if (edited) return void leftAsEdited.add(edited);
    const poorer = claim(row, isPoorer);
    if (!poorer) return void kept.push({ ...row, isEdited: false });
    const rest = kept.filter((one) => one !== poorer && !one.sourceId && isPoorer(one, row));
    poorer.copy = [poorer, ...rest].reduce((rich, { copy }) => joined(rich, copy), row.copy);
    kept = kept.filter((one) => !rest.includes(one));
  };

  const rows = incoming.flatMap(({ content: { id, value }, isDated, sourceId }): Row[] => {
    const copy = copyOf(value, isDated);
    return copy ? [{ id, copy, sourceId }] : [];
  });
  // Twins go first, so that no row with another id takes their content.
  const others = rows.filter((row) => !claim(row, (one) => isTwin(one.copy, row.copy)));
  for (const row of others) place(row);

  const added = kept.filter((one) => !one.stored).map(contentOf);
  const completed = kept.filter(isCompleted).map(contentOf);
  const superseded = before.flatMap((one) => (kept.includes(one) ? [] : (one.stored ?? [])));
  const counts = {
    completed: completed.length,
    leftAsEdited: leftAsEdited.size,
    superseded: superseded.length,
    // The first content with a link doubles nothing.
    sameLink: stored.length > 0 ? added.length : added.length - 1,
  };
  return { added, completed, superseded, counts };
};
