import type { Digest, Id, Instant } from "#kit/domain";
import { removeWhere } from "#kit/memory";
import type { Login, LoginId } from "../../domain/accounts/login.ts";
import type { OwnerId } from "../../domain/accounts/owner.ts";
import type { PersonalToken, PersonalTokenId } from "../../domain/accounts/personal-token.ts";
import type { User, UserId } from "../../domain/accounts/user.ts";
import type { Identity, IdentityId } from "../../domain/outside-login/identity.ts";
import type { Share, ShareId } from "../../domain/shares/share.ts";

export type MemoryTable<Entity extends string, Value> = {
  of: (owner: OwnerId) => Map<Id<Entity>, Value>;
  /** To be called for each deleted row. They delete the rows that refer to it. */
  cascades: ((owner: OwnerId, id: Id<Entity>) => void)[];
};

/** What the in-memory repositories share. A method that doesn't await is atomic. */
export type MemoryDatabase = {
  kind: "memory";
  users: Map<UserId, User>;
  logins: Map<LoginId, Login>;
  personalTokens: Map<PersonalTokenId, PersonalToken>;
  resetCodes: Map<UserId, { digest: Digest; expiresAt: Instant; issuer?: UserId }>;
  identities: Map<IdentityId, Identity>; // #only outside-login
  shares: Map<ShareId, Share>; // #only tagger
  /** The owners that are no users. */
  otherOwners: Set<OwnerId>;
  hasOwner: (owner: OwnerId) => boolean;
  /** A table with an entry for each owner, which goes when that owner does. */
  perOwner: <Entry>(create: () => Entry) => (owner: OwnerId) => Entry;
  /** A table that other repositories can find by its name, to refer to its rows. */
  table: <Entity extends string, Value = unknown>(name: string) => MemoryTable<Entity, Value>;
  removeOwner: (owner: OwnerId) => void;
  /** To be called for each removed owner. They delete the rows that refer to it. */
  cascades: ((owner: OwnerId) => void)[];
};

export const createMemoryDatabase = (): MemoryDatabase => {
  const users = new Map<UserId, User>();
  const logins = new Map<LoginId, Login>();
  const personalTokens = new Map<PersonalTokenId, PersonalToken>();
  const byOwner: Map<OwnerId, unknown> = users;
  const keyedByOwner = [byOwner];
  const otherOwners = new Set<OwnerId>();
  const tables = new Map<string, unknown>();
  const database: MemoryDatabase = {
    kind: "memory",
    users,
    logins,
    personalTokens,
    resetCodes: new Map(),
    identities: new Map(), // #only outside-login
    shares: new Map(), // #only tagger
    otherOwners,
    cascades: [],
    hasOwner: (owner) => otherOwners.has(owner) || byOwner.has(owner),

    perOwner<Entry>(create: () => Entry) {
      const entries = new Map<OwnerId, Entry>();
      keyedByOwner.push(entries);
      return (owner) => {
        const entry = entries.get(owner) ?? create();
        if (database.hasOwner(owner)) entries.set(owner, entry);
        return entry;
      };
    },

    table<Entity extends string, Value>(name: string) {
      if (!tables.has(name))
        tables.set(name, { of: database.perOwner(() => new Map()), cascades: [] });
      // A name always stands for the same kind of row.
      return tables.get(name) as MemoryTable<Entity, Value>;
    },

    removeOwner(owner) {
      otherOwners.delete(owner);
      for (const table of keyedByOwner) table.delete(owner);
      removeWhere(logins, ({ userId }) => userId === owner);
      removeWhere(personalTokens, ({ userId }) => userId === owner);
      for (const cascade of database.cascades) cascade(owner);
    },
  };
  return database;
};
