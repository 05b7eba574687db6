import type { StoredContent } from "../../domain/content.ts";
import type { ContentRepository, Position } from "../../domain/content-repository.ts";
import { done, err, ok } from "../../domain/result.ts";
import { tagKeyOf } from "../../domain/tag.ts";
import type { Key } from "../../domain/text.ts";
import type { UserId } from "../../domain/user.ts";
import type { MemoryDatabase } from "./database.ts";

type Entry = { content: StoredContent; rank: string; keys: Key[] };

const rankOf = ({ createdAt, id }: Position): string => createdAt + id;

export const memoryContents = ({ users }: MemoryDatabase): ContentRepository => {
  const collections = new Map<UserId, Entry[]>();
  return {
    async add(user, content) {
      if (!users.has(user)) return err({ kind: "OwnerGone" });
      const entries = collections.get(user) ?? [];
      const rank = rankOf({ id: content.id, createdAt: content.value.createdAt });
      const entry = { content, rank, keys: content.value.tags.map(tagKeyOf) };
      entries.splice(entries.findLastIndex((other) => other.rank < rank) + 1, 0, entry);
      collections.set(user, entries);
      return done;
    },

    list: async (user, { tags, after, limit }) =>
      ok(
        (collections.get(user) ?? [])
          .filter(({ rank }) => !after || rank > rankOf(after))
          .filter(({ keys }) => tags.every((tag) => keys.includes(tag)))
          .slice(0, limit)
          .map(({ content }) => content),
      ),
  };
};
