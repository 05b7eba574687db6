import { done, err, now, ok } from "#kit/domain";
import { inRange, removeWhere, rowsOf } from "#kit/memory";
import type {
  PersonalToken,
  PersonalTokenRepository,
} from "../../../domain/accounts/personal-token.ts";
import type { MemoryDatabase } from "../database.ts";
import { acting } from "./acting.ts";

const isExpired = ({ expiresAt }: PersonalToken) => expiresAt !== null && expiresAt <= now();

export const memoryPersonalTokens = (database: MemoryDatabase): PersonalTokenRepository => {
  const { users, personalTokens: tokens } = database;
  return {
    add: ({ id, value }, by) =>
      acting(database, by, () => {
        if (!users.has(value.userId)) return err({ kind: "OwnerGone" });
        tokens.set(id, value);
        return done;
      }),

    async use(digest) {
      const token = rowsOf(tokens).find(({ value }) => value.digest === digest);
      const user = token && users.get(token.value.userId);
      if (!token || !user || user.disabled) return ok(undefined);
      const value = isExpired(token.value) ? token.value : { ...token.value, lastUsedAt: now() };
      tokens.set(token.id, value);
      return ok({ id: token.id, value, role: user.role });
    },

    async list(user, range) {
      const own = rowsOf(tokens).filter(({ value }) => value.userId === user);
      return ok(inRange(own, range));
    },

    async remove(user, id) {
      if (tokens.get(id)?.userId !== user) return err({ kind: "PersonalTokenNotFound" });
      tokens.delete(id);
      return done;
    },

    removeByDigest: async (digest) => ok(removeWhere(tokens, (token) => token.digest === digest)),

    removeExpired: async () => ok(removeWhere(tokens, isExpired)),
  };
};
