import type { LoginId } from "../../../domain/accounts/login.ts";
import type { PasswordHash } from "../../../domain/accounts/password.ts";
import type { Digest } from "../../../domain/accounts/secret.ts";
import { isActiveAdmin, lookKeyOf, type User, type UserId } from "../../../domain/accounts/user.ts";
import type { UserRepository } from "../../../domain/accounts/user-repository.ts";
import { type Instant, now } from "../../../domain/instant.ts";
import { done, err, ok } from "../../../domain/result.ts";
import { nameKeyOf } from "../../../domain/text.ts";
import { inRange, type MemoryDatabase, removeWhere, rowsOf } from "../database.ts";
import { acting } from "./acting.ts";

export const memoryUsers = (database: MemoryDatabase): UserRepository => {
  const { users, logins, personalTokens } = database;
  const resetCodes = new Map<UserId, { digest: Digest; expiresAt: Instant; issuer?: UserId }>();

  const named = (name: string) => {
    const key = nameKeyOf(name);
    return rowsOf(users).find(({ value }) => nameKeyOf(value.name) === key);
  };

  const holderOf = (digest: Digest) =>
    rowsOf(users).find(({ id }) => {
      const code = resetCodes.get(id);
      return code?.digest === digest && code.expiresAt > now();
    });

  const isLastAdmin = (user: User) =>
    isActiveAdmin(user) && [...users.values()].filter(isActiveAdmin).length === 1;

  const endIssuedCodes = (id: UserId) => removeWhere(resetCodes, ({ issuer }) => issuer === id);

  const endAccess = (id: UserId, keep?: LoginId) => {
    resetCodes.delete(id);
    removeWhere(logins, ({ userId }, loginId) => userId === id && loginId !== keep);
  };

  const setPassword = (id: UserId, passwordHash: PasswordHash, keep?: LoginId) => {
    const user = users.get(id);
    if (user) users.set(id, { ...user, passwordHash });
    endAccess(id, keep);
  };

  return {
    add: ({ id, value }, by) =>
      acting(database, by, () => {
        const look = lookKeyOf(value.name);
        if ([...users.values()].some(({ name }) => lookKeyOf(name) === look))
          return err({ kind: "DuplicateUserName" });
        users.set(id, value);
        return done;
      }),

    async get(id) {
      const value = users.get(id);
      return value ? ok({ id, value }) : err({ kind: "UserNotFound" });
    },

    findByName: async (name) => ok(named(name)),

    list: async (range) => ok(inRange(rowsOf(users), range)),

    update: (id, changes, by) =>
      acting(database, by, () => {
        const user = users.get(id);
        if (!user) return err({ kind: "UserNotFound" });
        const value = { ...user, ...changes };
        if (isLastAdmin(user) && !isActiveAdmin(value)) return err({ kind: "LastAdmin" });
        users.set(id, value);
        if (!isActiveAdmin(value)) endIssuedCodes(id);
        if (changes.disabled) endAccess(id);
        return ok({ id, value });
      }),

    remove: (id, by) =>
      acting(database, by, () => {
        const user = users.get(id);
        if (!user) return err({ kind: "UserNotFound" });
        if (isLastAdmin(user)) return err({ kind: "LastAdmin" });
        database.removeOwner(id);
        endIssuedCodes(id);
        return done;
      }),

    async upgradeHash(id, old, stronger) {
      const user = users.get(id);
      if (user?.passwordHash === old) users.set(id, { ...user, passwordHash: stronger });
      return done;
    },

    changePassword: (id, hash, keep, by) =>
      acting(database, by, () => ok(setPassword(id, hash, keep))),

    setResetCode: (id, digest, expiresAt, by) =>
      acting(database, by, () => {
        if (!users.has(id)) return err({ kind: "UserNotFound" });
        resetCodes.set(id, { digest, expiresAt, issuer: by?.caller.userId });
        return done;
      }),

    findByResetCode: async (code) => ok(holderOf(code)),

    async resetPassword(code, hash) {
      const user = holderOf(code);
      if (!user) return ok(false);
      setPassword(user.id, hash);
      removeWhere(personalTokens, ({ userId }) => userId === user.id);
      endIssuedCodes(user.id);
      return ok(true);
    },

    removeExpiredResetCodes: async () =>
      ok(removeWhere(resetCodes, ({ expiresAt }) => expiresAt <= now())),
  };
};
