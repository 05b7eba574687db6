import { done, err, ok } from "#kit/domain";
import { rowsOf } from "#kit/memory";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import {
  type ContentId,
  type StoredContent,
  totalBytesOf,
} from "../../../domain/contents/content.ts";
import { checkRemoval, revised } from "../../../domain/contents/content-edit.ts";
import type { ContentRepository } from "../../../domain/contents/content-repository.ts";
import type { Incoming } from "../../../domain/contents/incoming.ts";
import { merged } from "../../../domain/contents/merge.ts";
import { everything, type Query } from "../../../domain/contents/query/query.ts";
import { affectedBy, retagged } from "../../../domain/contents/retagging.ts";
import { MAX_TAGS } from "../../../domain/contents/tag.ts";
import { publishedByMerge } from "../../../domain/shares/merging.ts";
import type { MemoryDatabase } from "../database.ts";
import { sharesOf } from "../shares/repository.ts";
import { moveToTrash, withFreeIds } from "../trash/moves.ts";
import { trashIn } from "../trash/store.ts";
import { checkRoom, collectionsIn } from "./collection.ts";
import { planImport } from "./import.ts";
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

  const checkWrite = (owner: OwnerId, removed: StoredContent[], added: StoredContent[]) =>
    checkRoom(collectionOf(owner), totalBytesOf(added) - totalBytesOf(removed), limitMiB);

  const write = (owner: OwnerId, removed: StoredContent[], added: StoredContent[]) => {
    const room = checkWrite(owner, removed, added);
    return room.ok ? ok(collectionOf(owner).write(removed, added)) : room;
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
      const { added, completed, superseded, counts } = planImport(
        collectionOf(owner).select(everything),
        all,
      );
      const report = { imported: added.length, duplicates: all.length - added.length, ...counts };
      const replaced = completed.flatMap(({ id }) => collectionOf(owner).get(id) ?? []);
      const written = (dryRun ? checkWrite : write)(owner, replaced, [...completed, ...added]);
      if (!written.ok) return written;
      if (!dryRun) moveToTrash(database, owner, superseded);
      return ok(report);
    },

    async get(owner, id) {
      const content = collectionOf(owner).get(id);
      return content ? ok(content) : err({ kind: "ContentNotFound" });
    },

    async getByNumber(owner, number) {
      const { numbers } = collectionOf(owner);
      const content = select(owner, everything).find(({ id }) => numbers.get(id) === number);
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

    async remove(owner, id, precondition) {
      const current = collectionOf(owner).get(id);
      const allowed = checkRemoval(current?.value, precondition);
      if (allowed.ok && current) collectionOf(owner).write([current], []);
      return allowed;
    },

    version: async (owner) => ok(collectionOf(owner).state.version),

    async usage(owner) {
      const trashBytes = totalBytesOf(rowsOf(trashIn(database)(owner)));
      const bytes = collectionOf(owner).state.bytes - trashBytes;
      const limitBytes = Number.isFinite(limitMiB) ? limitMiB * 2 ** 20 : null;
      return ok({ contents: select(owner, everything).length, bytes, trashBytes, limitBytes });
    },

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

    async merge(owner, ids, { publish = true } = {}) {
      const found = select(owner, { kind: "ids", ids: new Set(ids) });
      const outcome = merged(ids, found);
      if (!outcome.ok) return outcome;
      const { kept, others } = outcome.value;
      const refusal = !publish && publishedByMerge(sharesOf(database, owner), found, kept);
      if (refusal) return err(refusal);
      const replaced = found.filter(({ id }) => id === kept.id);
      const written = write(owner, replaced, [kept]);
      if (!written.ok) return written;
      moveToTrash(database, owner, others);
      return ok(kept);
    },

    async move(owner, selection, target) {
      const moved = select(owner, selection);
      if (moved.length === 0) return ok(0);
      if (!hasOwner(target)) return err({ kind: "OwnerGone" });
      const written = write(target, [], withFreeIds(collectionOf(target), moved));
      if (!written.ok) return written;
      collectionOf(owner).write(moved, []);
      return ok(moved.length);
    },

    async removeAll(owner, selection) {
      const removed = select(owner, selection);
      collectionOf(owner).write(removed, []);
      return ok(removed.length);
    },
  };
};
