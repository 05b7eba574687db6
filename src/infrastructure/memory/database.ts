import type { User, UserId } from "../../domain/user.ts";

/** What the in-memory repositories share. */
export type MemoryDatabase = {
  users: Map<UserId, User>;
  /** A table with an entry for each user, which goes when that user does. */
  perUser: <Entry>(create: () => Entry) => (user: UserId) => Entry;
};

export const createMemoryDatabase = (): MemoryDatabase => {
  const users = new Map<UserId, User>();
  return {
    users,
    perUser<Entry>(create: () => Entry) {
      const entries = new Map<UserId, Entry>();
      return (user) => {
        const entry = entries.get(user) ?? create();
        if (users.has(user)) entries.set(user, entry);
        return entry;
      };
    },
  };
};
