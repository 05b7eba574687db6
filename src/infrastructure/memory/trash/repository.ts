import { done, err, ok } from "#kit/domain";
import { rowsOf } from "#kit/memory";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import { checkRemoval } from "../../../domain/contents/content-edit.ts";
import type { Trashed, TrashListing, TrashRepository } from "../../../domain/trash/trash.ts";
import { expiryLine } from "../../../domain/trash/trash.ts";
import { collectionsIn, sizeOf } from "../contents/collection.ts";
import type { MemoryDatabase } from "../database.ts";
import { moveIn, withFreeIds } from "./moves.ts";
import { trashIn } from "./store.ts";

const rankOf = ({ id, value }: Trashed): string => value.deletedAt + id;

export const isKept = ({ value }: Trashed): boolean => value.deletedAt > expiryLine();

const pageOf = (entries: Trashed[], { after, limit, maxBytes }: TrashListing): Trashed[] => {
  let bytes = 0;
  return entries
    .filter((entry) => !after || rankOf(entry) < after.deletedAt + after.id)
    .sort((one, other) => (rankOf(one) < rankOf(other) ? 1 : -1))
    .slice(0, limit)
    .filter((entry) => {
      const hasRoom = bytes < maxBytes;
      bytes += sizeOf([entry]);
      return hasRoom;
    });
};

export const memoryTrash = (database: MemoryDatabase): TrashRepository => {
  const collectionOf = collectionsIn(database);
  const trashOf = trashIn(database);
  const kept = (owner: OwnerId) => rowsOf(trashOf(owner)).filter(isKept);

  const forget = (owner: OwnerId, entries: Trashed[]) => {
    const collection = collectionOf(owner);
    for (const { id } of entries) {
      trashOf(owner).delete(id);
      if (!collection.get(id)) collection.numbers.withdraw(id);
    }
    collection.grow(-sizeOf(entries));
    return done;
  };

  const restore = (owner: OwnerId, isWanted: (entry: Trashed) => boolean) => {
    const [collection, entries] = [collectionOf(owner), kept(owner).filter(isWanted)];
    const contents = entries.map(({ id, value: { deletedAt: _, ...value } }) => ({ id, value }));
    collection.write([], withFreeIds(collection, contents));
    forget(owner, entries);
    return ok(entries.length);
  };

  return {
    async take(owner, id, holds) {
      const current = collectionOf(owner).get(id);
      const allowed = checkRemoval(current?.value, holds);
      if (allowed.ok && current) moveIn(database, owner, [current]);
      return allowed;
    },

    async takeAll(owner, selection) {
      const selected = collectionOf(owner)
        .select(selection)
        .map(({ content }) => content);
      return ok(moveIn(database, owner, selected));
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
      return entry ? forget(owner, [entry]) : err({ kind: "NotInTrash" });
    },

    empty: async (owner) => forget(owner, rowsOf(trashOf(owner))),

    async removeExpired() {
      for (const owner of [...database.users.keys(), ...database.otherOwners.keys()]) {
        const expired = rowsOf(trashOf(owner)).filter((entry) => !isKept(entry));
        if (expired.length > 0) forget(owner, expired);
      }
      return done;
    },
  };
};
