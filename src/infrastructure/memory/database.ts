import type { Digest, Instant } from "#kit/domain";
import type { MemoryTables, MemoryTransactions } from "#kit/memory";
import { memoryTables, memoryTransactions, removeWhere, UndoableMap } from "#kit/memory";
import type { Login, LoginId } from "../../domain/accounts/login.ts";
import type { OwnerId } from "../../domain/accounts/owner.ts";
import type { PersonalToken, PersonalTokenId } from "../../domain/accounts/personal-token.ts";
import type { User, UserId } from "../../domain/accounts/user.ts";
import type { Identity, IdentityId } from "../../domain/outside-login/identity.ts";
import type { Share, ShareId } from "../../domain/shares/share.ts";

/** The state that the in-memory repositories share. A function that doesn't await is atomic. */
export type MemoryDatabase = MemoryTransactions & {
  kind: "memory";
  users: Map<UserId, User>;
  logins: Map<LoginId, Login>;
  personalTokens: Map<PersonalTokenId, PersonalToken>;
  resetCodes: Map<UserId, { digest: Digest; expiresAt: Instant; issuer?: UserId }>;
  identities: Map<IdentityId, Identity>; // #only outside-login
  // #region tagger
  shares: Map<ShareId, Share>;
  /**
   * Keeps one value for each owner, made on first use and deleted with the owner. Repositories that
   * pass the same `name` share the values.
   */
  perOwner: <Entry>(name: string, create: (owner: OwnerId) => Entry) => (owner: OwnerId) => Entry;
  // #endregion
  /** Stores a Drizzle table's rows in memory, and enforces its unique and foreign keys. */
  table: MemoryTables["table"];
  /** The owners that are not users, such as groups. */
  otherOwners: Map<OwnerId, true>;
  hasOwner: (owner: OwnerId) => boolean;
  removeOwner: (owner: OwnerId) => void;
  /** Like ON DELETE CASCADE: `removeOwner` calls each of these to delete the owner's rows. */
  cascades: ((owner: OwnerId) => void)[];
};

export const createMemoryDatabase = (): MemoryDatabase => {
  const users = new UndoableMap<UserId, User>();
  const otherOwners = new UndoableMap<OwnerId, true>();
  const keyedByOwner: Map<OwnerId, unknown>[] = [users, otherOwners];
  const isIn = (map: Map<string, unknown>, id: string) => map.has(id);
  const { table, forget } = memoryTables(
    (target, id) => isIn(users, id) || (target === "owners.id" && isIn(otherOwners, id)),
  );
  const ownersEntries = new UndoableMap<OwnerId, Map<string, unknown>>(); // #only tagger

  const database: MemoryDatabase = {
    ...memoryTransactions(),
    kind: "memory",
    users,
    logins: new UndoableMap(),
    personalTokens: new UndoableMap(),
    resetCodes: new UndoableMap(),
    identities: new UndoableMap(), // #only outside-login
    // #region tagger
    shares: new UndoableMap(),
    perOwner:
      <Entry>(name: string, create: (owner: OwnerId) => Entry) =>
      (owner: OwnerId) => {
        const entries = ownersEntries.get(owner) ?? new Map<string, unknown>();
        if (!ownersEntries.has(owner) && database.hasOwner(owner)) {
          ownersEntries.set(owner, entries);
        }
        if (!entries.has(name)) entries.set(name, create(owner));
        // The cast holds because every caller of one name creates the same type.
        return entries.get(name) as Entry;
      },
    // #endregion
    table,
    otherOwners,
    cascades: [forget],
    hasOwner: (owner) => keyedByOwner.some((map) => map.has(owner)),

    removeOwner(owner) {
      for (const map of keyedByOwner) map.delete(owner);
      ownersEntries.delete(owner); // #only tagger
      removeWhere(database.logins, ({ userId }) => userId === owner);
      removeWhere(database.personalTokens, ({ userId }) => userId === owner);
      for (const cascade of database.cascades) cascade(owner);
    },
  };
  return database;
};
