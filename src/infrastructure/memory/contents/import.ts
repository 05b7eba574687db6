import { type StoredContent, totalBytesOf } from "../../../domain/contents/content.ts";
import { addCounts, type Incoming, noCopies } from "../../../domain/contents/incoming.ts";
import {
  MAX_COPIES,
  MAX_COPIES_BYTES,
  type Reconciliation,
  reconcile,
} from "../../../domain/contents/reconcile.ts";
import { tagKeyOf } from "../../../domain/contents/tag.ts";
import { bookmarkIn } from "../../../domain/links/link.ts";
import { linkKeyOf } from "../../../domain/links/link-key.ts";
import type { Entry } from "./collection.ts";

const identityOf = ({ value }: StoredContent, isDated: boolean): string =>
  JSON.stringify([value.message, value.tags.map(tagKeyOf).sort(), isDated && value.createdAt]);

/**
 * The rows that aren't duplicates. A stored content makes only one row a duplicate, so of three
 * equal rows with different ids, a library with one such content takes two.
 */
const missingFrom = (owned: Entry[], rows: Incoming[]): Incoming[] => {
  const copies = new Map<string, number>();
  for (const { content } of owned) {
    for (const identity of [identityOf(content, true), identityOf(content, false)]) {
      copies.set(identity, (copies.get(identity) ?? 0) + 1);
    }
  }
  const seen = new Set<string>();
  return rows.filter(({ content, isDated, sourceId }) => {
    const identity = identityOf(content, isDated);
    if (seen.has(identity + sourceId)) return false;
    seen.add(identity + sourceId);
    const left = copies.get(identity) ?? 0;
    copies.set(identity, left - 1);
    return left <= 0;
  });
};

type Copies = { stored: StoredContent[]; rows: Incoming[] };

/** Groups the copies of each link that occurs more than once, within the limits of `reconcile`. */
const repeatedLinks = (owned: Entry[], rows: Incoming[]): Copies[] => {
  const byLink = new Map<string | null, Copies>();
  for (const row of rows) {
    const bookmark = bookmarkIn(row.content.value.message);
    if (!bookmark) continue;
    const key = linkKeyOf(bookmark.link);
    if (!byLink.has(key)) byLink.set(key, { stored: [], rows: [] });
    byLink.get(key)?.rows.push(row);
  }
  for (const { linkKey, content } of owned) byLink.get(linkKey)?.stored.push(content);
  return [...byLink.values()].filter(({ stored, rows }) => {
    const all = [...stored, ...rows.map(({ content }) => content)];
    return all.length > 1 && all.length <= MAX_COPIES && totalBytesOf(all) <= MAX_COPIES_BYTES;
  });
};

/** What a file's rows do to a library. */
export const planImport = (owned: Entry[], rows: Incoming[]): Reconciliation => {
  const repeated = repeatedLinks(owned, rows);
  const decided = new Set(repeated.flatMap((copies) => copies.rows));
  const undecided = rows.filter((row) => !decided.has(row));
  const parts = repeated.map((copies) => reconcile(copies.stored, copies.rows));
  return {
    added: [
      ...missingFrom(owned, undecided).map(({ content }) => content),
      ...parts.flatMap(({ added }) => added),
    ],
    completed: parts.flatMap(({ completed }) => completed),
    superseded: parts.flatMap(({ superseded }) => superseded),
    counts: parts.map(({ counts }) => counts).reduce(addCounts, noCopies()),
  };
};
