import { expect } from "vitest";
import { aUser, useStorage, valueFrom } from "../../support/storage.ts";
import { contentsOn } from "./storage.ts";

/** The contents in memory and on PostgreSQL, which must answer every call alike. */
export const useBothStorages = () => {
  const storages = [useStorage("memory", contentsOn), useStorage("postgres", contentsOn)];
  const withBoth = async (call) => {
    const [inMemory, inPostgres] = await Promise.all(storages.map(call));
    expect(inPostgres).toEqual(inMemory);
    return inMemory.value;
  };
  return {
    postgres: storages[1],

    async addUser() {
      const user = aUser();
      for (const { users } of storages) await valueFrom(users.add(user));
      return user.id;
    },

    withBoth,
    onBoth: (method, ...args) => withBoth(({ contents }) => contents[method](...args)),
  };
};
