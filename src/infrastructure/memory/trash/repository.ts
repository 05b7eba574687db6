import { done, err, ok } from "#kit/domain";
import { rowsOf } from "#kit/memory";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import { totalBytesOf } from "../../../domain/contents/content.ts";
import { checkRemoval } from "../../../domain/contents/content-edit.ts";
import type { Trashed, TrashListing, TrashRepository } from "../../../domain/trash/trash.ts";
import { expiryCutoff } from "../../../domain/trash/trash.ts";
import { collectionsIn } from "../contents/collection.ts";
import { withinBytes } from "../contents/pages.ts";
import type { MemoryDatabase } from "../database.ts";
import { moveToTrash, withFreeIds } from "./moves.ts";
import { trashIn } from "./store.ts";

const rankOf = ({ id, value }: Trashed): string => value.deletedAt + id;

export const isUnexpired = ({ value }: Trashed): boolean => value.deletedAt > expiryCutoff();

const pageOf = (entries: Trashed[], { after, limit, maxBytes }: TrashListing): Trashed[] => {
  const sorted = entries
    .filter((entry) => !after || rankOf(entry) < after.deletedAt + after.id)
    .sort((one, other) => (rankOf(one) < rankOf(other) ? 1 : -1));
  return withinBytes(sorted.slice(0, limit), maxBytes);
};

export const memoryTrash = (database: MemoryDatabase): TrashRepository => {
  const collectionOf = collectionsIn(database);
  const trashOf = trashIn(database);
  const kept = (owner: OwnerId) => rowsOf(trashOf(owner)).filter(isUnexpired);

  const removeEntries = (owner: OwnerId, entries: Trashed[]) => {
    const collection = collectionOf(owner);
    for (const { id } of entries) {
      trashOf(owner).delete(id);
      if (!collection.get(id)) collection.numbers.withdraw(id);
    }
    collection.grow(-totalBytesOf(entries));
    return done;
  };

  const restore = (owner: OwnerId, isWanted: (entry: Trashed) => boolean) => {
    const [collection, entries] = [collectionOf(owner), kept(owner).filter(isWanted)];
    const contents = entries.map(({ id, value: { deletedAt: _, ...value } }) => ({ id, value }));
    collection.write([], withFreeIds(collection, contents));
    removeEntries(owner, entries);
    return ok(entries.length);
  };

  return {
    async take(owner, id, precondition) {
      const current = collectionOf(owner).get(id);
      const allowed = checkRemoval(current?.value, precondition);
      if (allowed.ok && current) moveToTrash(database, owner, [current]);
      return allowed;
    },

    async takeAll(owner, selection) {
      const selected = collectionOf(owner)
        .select(selection)
        .map(({ content }) => content);
      return ok(moveToTrash(database, owner, selected));
    },

    list: async (owner, listing) => ok(pageOf(kept(owner), listing)),

    async restore(owner, ids) {
      const wanted = new Set(ids);
      return restore(owner, ({ id }) => wanted.has(id));
    },

    restoreAll: async (owner, deletedAt) =>
      restore(owner, ({ value }) => !deletedAt || value.deletedAt === deletedAt),

    async drop(owner, id) {
      const entry = kept(owner).find((entry) => entry.id === id);
      return entry ? removeEntries(owner, [entry]) : err({ kind: "NotInTrash" });
    },

    empty: async (owner) => removeEntries(owner, rowsOf(trashOf(owner))),

    async removeExpired() {
      for (const owner of [...database.users.keys(), ...database.otherOwners.keys()]) {
        const expired = rowsOf(trashOf(owner)).filter((entry) => !isUnexpired(entry));
        if (expired.length > 0) removeEntries(owner, expired);
      }
      return done;
    },
  };
};
