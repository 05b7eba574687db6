import type { UserId } from "../../../domain/accounts/user.ts";
import { checkRemoval, isUnedited, revised } from "../../../domain/contents/content-edit.ts";
import type { ContentRepository } from "../../../domain/contents/content-repository.ts";
import type { Incoming } from "../../../domain/contents/incoming.ts";
import { everything, type Query } from "../../../domain/contents/query/query.ts";
import { affectedBy, retagged } from "../../../domain/contents/retagging.ts";
import { MAX_TAGS } from "../../../domain/contents/tag.ts";
import { done, err, ok } from "../../../domain/result.ts";
import type { MemoryDatabase } from "../database.ts";
import { createCollection, rankOf } from "./collection.ts";
import { completed, missingFrom, poorerCopies } from "./missing.ts";
import { listTags } from "./tag-list.ts";

export const memoryContents = ({ users, perUser }: MemoryDatabase): ContentRepository => {
  const collectionOf = perUser(createCollection);
  const select = (user: UserId, query: Query) =>
    collectionOf(user)
      .select(query)
      .map(({ content }) => content);

  return {
    async add(user, content) {
      if (!users.has(user)) return err({ kind: "OwnerGone" });
      collectionOf(user).write([], [content]);
      return done;
    },

    async addMissing(user, rows, dryRun, confirm) {
      const all: Incoming[] = [];
      for await (const row of rows) all.push(row);
      await confirm?.();
      if (!users.has(user)) return err({ kind: "OwnerGone" });
      const owned = select(user, everything);
      const missing = missingFrom(owned, all);
      const copies = poorerCopies(owned, all, missing);
      const unedited = [...copies].filter(([, copy]) => isUnedited(copy.value));
      const added = missing.filter((row) => !copies.has(row)).map(({ content }) => content);
      if (!dryRun) {
        collectionOf(user).write(
          unedited.map(([, copy]) => copy),
          [...unedited.map(completed), ...added],
        );
      }
      const completions = {
        completed: unedited.length,
        leftAsEdited: copies.size - unedited.length,
      };
      const counts = { imported: added.length, duplicates: all.length - added.length };
      return ok(copies.size > 0 ? { ...counts, ...completions } : counts);
    },

    async get(user, id) {
      const content = collectionOf(user).get(id);
      return content ? ok(content) : err({ kind: "ContentNotFound" });
    },

    async save(user, id, edit) {
      const current = collectionOf(user).get(id);
      const edited = edit(current?.value);
      if (!edited.ok) return edited;
      if (!users.has(user)) return err({ kind: "OwnerGone" });
      const content = { id, value: edited.value };
      collectionOf(user).write(current ? [current] : [], [content]);
      return ok(content);
    },

    async remove(user, id, holds) {
      const current = collectionOf(user).get(id);
      const allowed = checkRemoval(current?.value, holds);
      if (allowed.ok && current) collectionOf(user).write([current], []);
      return allowed;
    },

    async list(user, { query, order, after, limit }) {
      const entries = collectionOf(user).select(query);
      const last = after && rankOf(after);
      const rest =
        order === "oldest"
          ? entries.filter(({ rank }) => !last || rank > last)
          : entries.filter(({ rank }) => !last || rank < last).reverse();
      return ok(rest.slice(0, limit).map(({ content }) => content));
    },

    count: async (user, query) => ok(select(user, query).length),

    listTags: async (user, listing) => ok(listTags(collectionOf(user), listing)),

    async retag(user, selection, retagging) {
      const before = select(user, affectedBy(selection, retagging));
      const after = before.map(({ id, value }) => ({
        id,
        value: revised(value, { tags: retagged(value.tags, retagging) }),
      }));
      if (retagging.add.length > 0 && after.some(({ value }) => value.tags.length > MAX_TAGS)) {
        return err({ kind: "TooManyTags" });
      }
      collectionOf(user).write(before, after);
      return ok(after.length);
    },

    async removeAll(user, selection) {
      const removed = select(user, selection);
      collectionOf(user).write(removed, []);
      return ok(removed.length);
    },
  };
};
