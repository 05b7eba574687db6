import { randomUUID } from "node:crypto";
import { done, err, type Key, type Result } from "#kit/domain";
import { onRollback, UndoableMap } from "#kit/memory";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import {
  type ContentId,
  type LibraryFull,
  type StoredContent,
  totalBytesOf,
} from "../../../domain/contents/content.ts";
import type { TagCount } from "../../../domain/contents/content-repository.ts";
import { EMPTY_VERSION } from "../../../domain/contents/content-repository.ts";
import { matches, type Searchable, searchableOf } from "../../../domain/contents/query/matches.ts";
import type { Query } from "../../../domain/contents/query/query.ts";
import { tagKeyOf } from "../../../domain/contents/tag.ts";
import type { MemoryDatabase } from "../database.ts";
import { trashIn } from "../trash/store.ts";
import { createNumbers, type Numbers } from "./numbers.ts";

/** A content with its search keys. `rank` sorts entries oldest first. */
export type Entry = Searchable & { content: StoredContent; rank: string };

/** One library's contents, with what PostgreSQL's triggers would derive from them. */
export type Collection = {
  get: (id: ContentId) => StoredContent | undefined;
  /** Oldest first. */
  select: (query: Query) => Entry[];
  tags: ReadonlyMap<Key, TagCount>;
  numbers: Numbers;
  state: Readonly<{ version: string; bytes: number }>;
  /** Counts more bytes toward the library's size, or fewer. */
  grow: (bytes: number) => void;
  /** Removes and adds contents, and updates the tags, numbers, size and version to match. */
  write: (removed: StoredContent[], added: StoredContent[]) => void;
};

/** The entry's `isDuplicate` is false until `write` puts it into a collection. */
export const entryOf = (content: StoredContent): Entry => ({
  ...searchableOf(content),
  content,
  rank: content.value.createdAt + content.id,
});

const byRank = (one: Entry, other: Entry): number => (one.rank < other.rank ? -1 : 1);

const createCollection = (isInTrash: (id: ContentId) => boolean): Collection => {
  const numbers = createNumbers();
  const entries = new UndoableMap<ContentId, Entry>();
  const tags = new UndoableMap<Key, TagCount>();
  const linkCounts = new UndoableMap<string, number>();
  const state = { version: EMPTY_VERSION, bytes: 0 };
  let sorted: Entry[] | undefined;

  const countTags = ({ value }: StoredContent, step: number) => {
    for (const name of value.tags) {
      const key = tagKeyOf(name);
      const tag = tags.get(key) ?? { key, name, count: 0 };
      if (tag.count + step === 0) tags.delete(key);
      else tags.set(key, { ...tag, count: tag.count + step });
    }
  };

  const copiesOf = (linkKey: string | null) => (linkKey && linkCounts.get(linkKey)) || 0;

  const countLink = (linkKey: string | null, step: number) => {
    if (!linkKey) return;
    const count = copiesOf(linkKey) + step;
    if (count === 0) linkCounts.delete(linkKey);
    else linkCounts.set(linkKey, count);
  };

  const grow = (bytes: number) => {
    state.bytes += bytes;
    onRollback(() => {
      state.bytes -= bytes;
    });
  };

  const markChanged = () => {
    sorted = undefined;
    state.version = randomUUID();
  };

  return {
    tags,
    numbers,
    state,
    grow,
    get: (id) => entries.get(id)?.content,

    select(query) {
      sorted ??= [...entries.values()].sort(byRank);
      return sorted.filter((entry) => matches(query, entry));
    },

    write(removed, added) {
      markChanged();
      onRollback(markChanged);
      grow(totalBytesOf(added) - totalBytesOf(removed));
      for (const content of removed) {
        countLink(entries.get(content.id)?.linkKey ?? null, -1);
        entries.delete(content.id);
        countTags(content, -1);
      }
      // Oldest first, since a new tag takes the spelling of its first use.
      for (const entry of added.map(entryOf).sort(byRank)) {
        entries.set(entry.id, { ...entry, isDuplicate: () => copiesOf(entry.linkKey) > 1 });
        countLink(entry.linkKey, 1);
        countTags(entry.content, 1);
        numbers.give(entry.id);
      }
      for (const { id } of removed) if (!entries.has(id) && !isInTrash(id)) numbers.withdraw(id);
    },
  };
};

/** Fails if growing by so many bytes would take a library past its cap. */
export const checkRoom = (
  { state }: Collection,
  growth: number,
  limitMiB: number,
): Result<void, LibraryFull> =>
  growth > 0 && state.bytes + growth > limitMiB * 2 ** 20
    ? err({ kind: "LibraryFull", limitMiB })
    : done;

/** Each owner's collection. The database keeps them, so all repositories see the same ones. */
export const collectionsIn = (database: MemoryDatabase): ((owner: OwnerId) => Collection) =>
  database.perOwner("libraries", (owner) =>
    createCollection((id) => trashIn(database)(owner).has(id)),
  );
