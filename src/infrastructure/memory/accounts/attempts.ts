import { type Digest, now, ok } from "#kit/domain";
import { removeWhere, UndoableMap } from "#kit/memory";
import type { AttemptRepository, Tally } from "../../../domain/accounts/attempts.ts";

export const memoryAttempts = (): AttemptRepository => {
  const tallies = new UndoableMap<Digest, Tally>();

  const unexpired = (key: Digest) => {
    const tally = tallies.get(key);
    return tally && tally.expiresAt > now() ? tally : undefined;
  };

  return {
    find: async (key) => ok(unexpired(key)),

    async add(key, expiresAt) {
      const before = unexpired(key) ?? { count: 0, expiresAt };
      const tally = { ...before, count: before.count + 1 };
      tallies.set(key, tally);
      return ok(tally);
    },

    remove: async (key) => ok(void tallies.delete(key)),

    removeExpired: async () => ok(removeWhere(tallies, (_, key) => !unexpired(key))),
  };
};
