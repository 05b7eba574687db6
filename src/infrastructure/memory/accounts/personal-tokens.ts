import type { PersonalTokenRepository } from "../../../domain/accounts/personal-token.ts";
import { now } from "../../../domain/instant.ts";
import { done, err, ok } from "../../../domain/result.ts";
import { inRange, type MemoryDatabase, removeWhere, rowsOf } from "../database.ts";

export const memoryPersonalTokens = ({
  users,
  personalTokens: tokens,
}: MemoryDatabase): PersonalTokenRepository => ({
  async add({ id, value }) {
    if (!users.has(value.userId)) return err({ kind: "OwnerGone" });
    tokens.set(id, value);
    return done;
  },

  async use(digest) {
    const token = rowsOf(tokens).find(({ value }) => value.digest === digest);
    const user = token && users.get(token.value.userId);
    if (!token || !user || user.disabled) return ok(undefined);
    const value = { ...token.value, lastUsedAt: now() };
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

  removeExpired: async () =>
    ok(removeWhere(tokens, ({ expiresAt }) => expiresAt !== null && expiresAt <= now())),
});
