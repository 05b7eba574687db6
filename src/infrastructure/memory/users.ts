import { done, err, ok } from "../../domain/result.ts";
import { nameKeyOf } from "../../domain/text.ts";
import type { StoredUser } from "../../domain/user.ts";
import type { UserRepository } from "../../domain/user-repository.ts";
import type { MemoryDatabase } from "./database.ts";

export const memoryUsers = ({ users }: MemoryDatabase): UserRepository => {
  const all = (): StoredUser[] => [...users].map(([id, value]) => ({ id, value }));

  const named = (name: string): StoredUser | undefined => {
    const key = nameKeyOf(name);
    return all().find(({ value }) => nameKeyOf(value.name) === key);
  };

  return {
    async add({ id, value }) {
      if (named(value.name)) return err({ kind: "DuplicateUserName" });
      users.set(id, value);
      return done;
    },

    findByName: async (name) => ok(named(name)),

    async upgradeHash(id, old, stronger) {
      const user = users.get(id);
      if (user?.passwordHash === old) users.set(id, { ...user, passwordHash: stronger });
      return done;
    },
  };
};
