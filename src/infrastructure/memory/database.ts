import type { Login, LoginId } from "../../domain/accounts/login.ts";
import type { PersonalToken, PersonalTokenId } from "../../domain/accounts/personal-token.ts";
import type { User, UserId } from "../../domain/accounts/user.ts";
import type { Id, WithId } from "../../domain/id.ts";
import type { IdRange } from "../../domain/paging.ts";

/** What the in-memory repositories share. A method that doesn't await is atomic. */
export type MemoryDatabase = {
  users: Map<UserId, User>;
  logins: Map<LoginId, Login>;
  personalTokens: Map<PersonalTokenId, PersonalToken>;
  /** A table with an entry for each user, which goes when that user does. */
  perUser: <Entry>(create: () => Entry) => (user: UserId) => Entry;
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
  return {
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

    removeUser(user) {
      for (const table of keyedByUser) table.delete(user);
      removeWhere(logins, ({ userId }) => userId === user);
      removeWhere(personalTokens, ({ userId }) => userId === user);
    },
  };
};
