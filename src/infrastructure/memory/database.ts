import type { Login, LoginId } from "../../domain/accounts/login.ts";
import type { PersonalToken, PersonalTokenId } from "../../domain/accounts/personal-token.ts";
import type { User, UserId } from "../../domain/accounts/user.ts";
import type { Id, WithId } from "../../domain/id.ts";
import type { IdRange } from "../../domain/paging.ts";

export type MemoryTable<Entity extends string, Value> = {
  of: (owner: UserId) => Map<Id<Entity>, Value>;
  /** To be called for each deleted row. They delete the rows that refer to it. */
  cascades: ((owner: UserId, id: Id<Entity>) => void)[];
};

/** What the in-memory repositories share. A method that doesn't await is atomic. */
export type MemoryDatabase = {
  users: Map<UserId, User>;
  logins: Map<LoginId, Login>;
  personalTokens: Map<PersonalTokenId, PersonalToken>;
  /** A table with an entry for each user, which goes when that user does. */
  perUser: <Entry>(create: () => Entry) => (user: UserId) => Entry;
  /** A table that other repositories can find by its name, to refer to its rows. */
  table: <Entity extends string, Value = unknown>(name: string) => MemoryTable<Entity, Value>;
  removeUser: (user: UserId) => void;
};

export const rowsOf = <Entity extends string, Value>(
  table: Map<Id<Entity>, Value>,
): WithId<Entity, Value>[] => [...table].map(([id, value]) => ({ id, value }));

export const inRange = <Entity extends string, Value>(
  rows: WithId<Entity, Value>[],
  { after, limit }: IdRange<Entity>,
): WithId<Entity, Value>[] =>
  rows
    .filter(({ id }) => !after || id > after)
    .sort((one, other) => (one.id < other.id ? -1 : 1))
    .slice(0, limit);

export const removeWhere = <Key, Value>(
  table: Map<Key, Value>,
  isDoomed: (value: Value, key: Key) => boolean,
): void => {
  for (const [key, value] of table) if (isDoomed(value, key)) table.delete(key);
};

export const createMemoryDatabase = (): MemoryDatabase => {
  const users = new Map<UserId, User>();
  const logins = new Map<LoginId, Login>();
  const personalTokens = new Map<PersonalTokenId, PersonalToken>();
  const keyedByUser: Map<UserId, unknown>[] = [users];
  const tables = new Map<string, unknown>();
  const database: MemoryDatabase = {
    users,
    logins,
    personalTokens,

    perUser<Entry>(create: () => Entry) {
      const entries = new Map<UserId, Entry>();
      keyedByUser.push(entries);
      return (user) => {
        const entry = entries.get(user) ?? create();
        if (users.has(user)) entries.set(user, entry);
        return entry;
      };
    },

    table<Entity extends string, Value>(name: string) {
      if (!tables.has(name))
        tables.set(name, { of: database.perUser(() => new Map()), cascades: [] });
      // A name always stands for the same kind of row.
      return tables.get(name) as MemoryTable<Entity, Value>;
    },

    removeUser(user) {
      for (const table of keyedByUser) table.delete(user);
      removeWhere(logins, ({ userId }) => userId === user);
      removeWhere(personalTokens, ({ userId }) => userId === user);
    },
  };
  return database;
};
