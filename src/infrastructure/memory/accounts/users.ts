import type { Digest, PasswordHash, Result } from "#kit/domain";
import { done, err, nameKeyOf, now, ok } from "#kit/domain";
import { inRange, removeWhere, rowsOf } from "#kit/memory";
import type { AccessSummary } from "../../../domain/accounts/access-summary.ts";
import type { LoginId } from "../../../domain/accounts/login.ts";
import type { Revocable } from "../../../domain/accounts/revocation.ts";
import {
  ENDED_BY_DISABLING,
  ENDED_BY_RECOVERY,
  ENDED_BY_RESET,
} from "../../../domain/accounts/revocation.ts";
import type { StoredUser, User, UserId } from "../../../domain/accounts/user.ts";
import { confusableKeyOf, isActiveAdmin } from "../../../domain/accounts/user.ts";
import type {
  DuplicateUserName,
  UserRepository,
} from "../../../domain/accounts/user-repository.ts";
import type { MemoryDatabase } from "../database.ts";
import { acting } from "./acting.ts";

/** How to revoke each kind of access. Each must finish synchronously, so the change is atomic. */
export type Revocations = Record<Revocable, (user: UserId) => unknown>;

export const endOtherLogins = (
  { logins }: MemoryDatabase,
  user: UserId,
  keep: LoginId | undefined,
): void => removeWhere(logins, ({ userId }, id) => userId === user && id !== keep);

/** Stores a user, unless their name looks like another's. */
export const insertUser = (
  { users }: MemoryDatabase,
  { id, value }: StoredUser,
): Result<void, DuplicateUserName> => {
  const key = confusableKeyOf(value.name);
  const isTaken = [...users.values()].some(({ name }) => confusableKeyOf(name) === key);
  if (isTaken) return err({ kind: "DuplicateUserName" });
  users.set(id, value);
  return done;
};

// biome-ignore format: one line for each
export const memoryUsers = (
  database: MemoryDatabase,
  revocations: Revocations,
  summarize: (user: UserId) => AccessSummary, // #only any
): UserRepository => {
  const { users, resetCodes } = database;

  const userWithCode = (digest: Digest) =>
    rowsOf(users).find(({ id }) => {
      const code = resetCodes.get(id);
      return code?.digest === digest && code.expiresAt > now();
    });

  const isLastAdmin = (user: User) =>
    isActiveAdmin(user) && [...users.values()].filter(isActiveAdmin).length === 1;

  const revoke = (id: UserId, kinds: readonly Revocable[]) => {
    for (const kind of kinds) revocations[kind](id);
  };

  const setPassword = (id: UserId, passwordHash: PasswordHash) => {
    const user = users.get(id);
    if (user) users.set(id, { ...user, passwordHash });
  };

  const codeSetter =
    (ended: readonly Revocable[]): UserRepository["setResetCode"] =>
    (id, digest, expiresAt, by) =>
      acting(database, by, () => {
        if (!users.has(id)) return err({ kind: "UserNotFound" });
        revoke(id, ended);
        resetCodes.set(id, { digest, expiresAt, issuer: by?.caller.userId });
        return done;
      });

  return {
    add: (user, by) => acting(database, by, () => insertUser(database, user)),

    async get(id) {
      const value = users.get(id);
      return value ? ok({ id, value }) : err({ kind: "UserNotFound" });
    },

    // #region any
    summarizeAccess: async (id) =>
      users.has(id) ? ok(summarize(id)) : err({ kind: "UserNotFound" }),
    // #endregion

    async findByName(name) {
      const key = nameKeyOf(name);
      return ok(rowsOf(users).find(({ value }) => nameKeyOf(value.name) === key));
    },

    list: async (range) => ok(inRange(rowsOf(users), range)),

    update: (id, changes, by) =>
      acting(database, by, () => {
        const user = users.get(id);
        if (!user) return err({ kind: "UserNotFound" });
        const value = { ...user, ...changes };
        if (isLastAdmin(user) && !isActiveAdmin(value)) return err({ kind: "LastAdmin" });
        users.set(id, value);
        if (!isActiveAdmin(value)) revoke(id, ["issuedResetCodes"]);
        if (changes.disabled) revoke(id, ENDED_BY_DISABLING);
        return ok({ id, value });
      }),

    remove: (id, by) =>
      acting(database, by, () => {
        const user = users.get(id);
        if (!user) return err({ kind: "UserNotFound" });
        if (isLastAdmin(user)) return err({ kind: "LastAdmin" });
        database.removeOwner(id);
        revoke(id, ["issuedResetCodes"]);
        return done;
      }),

    async upgradeHash(id, old, stronger) {
      if (users.get(id)?.passwordHash === old) setPassword(id, stronger);
      return done;
    },

    changePassword: (id, hash, keep, by) =>
      acting(database, by, () => {
        setPassword(id, hash);
        revoke(id, ["resetCode"]);
        endOtherLogins(database, id, keep);
        return done;
      }),

    setResetCode: codeSetter(["resetCode"]),
    recover: codeSetter(ENDED_BY_RECOVERY),

    findByResetCode: async (code) => ok(userWithCode(code)),

    async resetPassword(code, hash) {
      const user = userWithCode(code);
      if (!user) return ok(false);
      setPassword(user.id, hash);
      revoke(user.id, ENDED_BY_RESET);
      return ok(true);
    },

    removeExpiredResetCodes: async () =>
      ok(removeWhere(resetCodes, ({ expiresAt }) => expiresAt <= now())),
  };
};
