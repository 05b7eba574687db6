import { type Digest, done, err, nameKeyOf, now, ok, type PasswordHash } from "#kit/domain";
import { inRange, removeWhere, rowsOf } from "#kit/memory";
import type { AccessSummary } from "../../../domain/accounts/access-summary.ts";
import type { LoginId } from "../../../domain/accounts/login.ts";
import type { Revocable } from "../../../domain/accounts/revocation.ts";
import {
  ENDED_BY_DISABLING,
  ENDED_BY_RECOVERY,
  ENDED_BY_RESET,
} from "../../../domain/accounts/revocation.ts";
import type { User, UserId } from "../../../domain/accounts/user.ts";
import { confusableKeyOf, isActiveAdmin } from "../../../domain/accounts/user.ts";
import type { UserRepository } from "../../../domain/accounts/user-repository.ts";
import type { MemoryDatabase } from "../database.ts";
import { acting } from "./acting.ts";

/** How to end each thing of a user's. Each has done so by the time that it returns. */
export type Revocations = Record<Revocable, (user: UserId) => unknown>;

export const endOtherLogins = (
  { logins }: MemoryDatabase,
  user: UserId,
  keep: LoginId | undefined,
): void => removeWhere(logins, ({ userId }, id) => userId === user && id !== keep);

// biome-ignore format: one line for each
export const memoryUsers = (
  database: MemoryDatabase,
  revocations: Revocations,
  summarize: (user: UserId) => AccessSummary, // #only any
): UserRepository => {
  const { users, resetCodes } = database;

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
    add: ({ id, value }, by) =>
      acting(database, by, () => {
        const key = confusableKeyOf(value.name);
        if ([...users.values()].some(({ name }) => confusableKeyOf(name) === key))
          return err({ kind: "DuplicateUserName" });
        users.set(id, value);
        return done;
      }),

    async get(id) {
      const value = users.get(id);
      return value ? ok({ id, value }) : err({ kind: "UserNotFound" });
    },

    // #region any
    summarizeAccess: async (id) =>
      users.has(id) ? ok(summarize(id)) : err({ kind: "UserNotFound" }),
    // #endregion

    findByName: async (name) => ok(named(name)),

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
      const user = users.get(id);
      if (user?.passwordHash === old) users.set(id, { ...user, passwordHash: stronger });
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

    findByResetCode: async (code) => ok(holderOf(code)),

    async resetPassword(code, hash) {
      const user = holderOf(code);
      if (!user) return ok(false);
      setPassword(user.id, hash);
      revoke(user.id, ENDED_BY_RESET);
      return ok(true);
    },

    removeExpiredResetCodes: async () =>
      ok(removeWhere(resetCodes, ({ expiresAt }) => expiresAt <= now())),
  };
};
