import { expect } from "vitest";
import { aUser, useStorage, valueFrom } from "../../support/storage.ts";
import { contentsOn } from "./storage.ts";

/** The contents in memory and on PostgreSQL, which must answer every call alike. */
export const useBothStorages = () => {
  const storages = [useStorage("memory", contentsOn), useStorage("postgres", contentsOn)];
  return {
    postgres: storages[1],

    async addUser() {
      const user = aUser();
      for (const { users } of storages) await valueFrom(users.add(user));
      return user.id;
    },

    async onBoth(method, ...args) {
      const [inMemory, inPostgres] = await Promise.all(
        storages.map(({ contents }) => contents[method](...args)),
      );
      expect(inPostgres).toEqual(inMemory);
      return inMemory.value;
    },
  };
};
