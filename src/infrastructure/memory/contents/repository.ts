import { done, err, ok } from "#kit/domain";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { ContentId, StoredContent } from "../../../domain/contents/content.ts";
import { checkRemoval, isUnedited, revised } from "../../../domain/contents/content-edit.ts";
import type { ContentRepository } from "../../../domain/contents/content-repository.ts";
import type { Incoming } from "../../../domain/contents/incoming.ts";
import { everything, type Query } from "../../../domain/contents/query/query.ts";
import { affectedBy, retagged } from "../../../domain/contents/retagging.ts";
import { MAX_TAGS } from "../../../domain/contents/tag.ts";
import type { MemoryDatabase } from "../database.ts";
import { collectionsIn, sizeOf } from "./collection.ts";
import { completed, missingFrom, poorerCopies } from "./missing.ts";
import { listByTags, listPage } from "./pages.ts";
import { changeTag } from "./tag-change.ts";
import { listTags } from "./tag-list.ts";

export const memoryContents = (
  database: MemoryDatabase,
  limitMiB = Number.POSITIVE_INFINITY,
): ContentRepository => {
  const { hasOwner } = database;
  const collectionOf = collectionsIn(database);
  const select = (owner: OwnerId, query: Query) =>
    collectionOf(owner)
      .select(query)
      .map(({ content }) => content);

  const write = (owner: OwnerId, removed: StoredContent[], added: StoredContent[]) => {
    const collection = collectionOf(owner);
    const growth = sizeOf(added) - sizeOf(removed);
    if (growth > 0 && collection.state.bytes + growth > limitMiB * 2 ** 20) {
      return err({ kind: "LibraryFull", limitMiB });
    }
    return ok(collection.write(removed, added));
  };

  return {
    async add(owner, content) {
      if (!hasOwner(owner)) return err({ kind: "OwnerGone" });
      return write(owner, [], [content]);
    },

    async addMissing(owner, rows, dryRun, confirm) {
      const all: Incoming[] = [];
      for await (const row of rows) all.push(row);
      await confirm?.();
      if (!hasOwner(owner)) return err({ kind: "OwnerGone" });
      const owned = select(owner, everything);
      const missing = missingFrom(owned, all);
      const copies = poorerCopies(owned, all, missing);
      const unedited = [...copies].filter(([, copy]) => isUnedited(copy.value));
      const added = missing.filter((row) => !copies.has(row)).map(({ content }) => content);
      const replaced = unedited.map(([, copy]) => copy);
      const written = dryRun
        ? done
        : write(owner, replaced, [...unedited.map(completed), ...added]);
      if (!written.ok) return written;
      const completions = {
        completed: unedited.length,
        leftAsEdited: copies.size - unedited.length,
      };
      const counts = { imported: added.length, duplicates: all.length - added.length };
      return ok(copies.size > 0 ? { ...counts, ...completions } : counts);
    },

    async get(owner, id) {
      const content = collectionOf(owner).get(id);
      return content ? ok(content) : err({ kind: "ContentNotFound" });
    },

    async numbersOf(owner, ids) {
      const found = new Map<ContentId, number>();
      for (const id of ids) {
        const number = collectionOf(owner).numbers.get(id);
        if (number) found.set(id, number);
      }
      return ok(found);
    },

    async save(owner, id, edit) {
      const current = collectionOf(owner).get(id);
      const edited = edit(current?.value);
      if (!edited.ok) return edited;
      if (!hasOwner(owner)) return err({ kind: "OwnerGone" });
      const content = { id, value: edited.value };
      const written = write(owner, current ? [current] : [], [content]);
      return written.ok ? ok(content) : written;
    },

    async remove(owner, id, holds) {
      const current = collectionOf(owner).get(id);
      const allowed = checkRemoval(current?.value, holds);
      if (allowed.ok && current) collectionOf(owner).write([current], []);
      return allowed;
    },

    version: async (owner) => ok(collectionOf(owner).state.version),

    checkOwner: async (owner) => (hasOwner(owner) ? done : err({ kind: "OwnerGone" })),

    list: async (owner, listing) => ok(listPage(collectionOf(owner), listing)),

    listByTags: async (owner, listing) => ok(listByTags(collectionOf(owner), listing)),

    count: async (owner, query) => ok(select(owner, query).length),

    listTags: async (owner, listing) => ok(listTags(collectionOf(owner), listing)),

    async retag(owner, selection, retagging) {
      const before = select(owner, affectedBy(selection, retagging));
      const after = before.map(({ id, value }) => ({
        id,
        value: revised(value, { tags: retagged(value.tags, retagging) }),
      }));
      if (retagging.add.length > 0 && after.some(({ value }) => value.tags.length > MAX_TAGS)) {
        return err({ kind: "TooManyTags" });
      }
      const written = write(owner, before, after);
      return written.ok ? ok(after.length) : written;
    },

    changeTag: async (owner, change) => changeTag(database, limitMiB, owner, change),

    async removeAll(owner, selection) {
      const removed = select(owner, selection);
      collectionOf(owner).write(removed, []);
      return ok(removed.length);
    },
  };
};
