import { and, eq, getTableColumns, gt, lte, ne, type SQL, sql } from "drizzle-orm";
import type { LoginId } from "../../../domain/accounts/login.ts";
import type { PasswordHash } from "../../../domain/accounts/password.ts";
import type { Digest } from "../../../domain/accounts/secret.ts";
import {
  isActiveAdmin,
  lookKeyOf,
  type StoredUser,
  type UserId,
} from "../../../domain/accounts/user.ts";
import type { UserRepository } from "../../../domain/accounts/user-repository.ts";
import { now } from "../../../domain/instant.ts";
import { done, err, ok } from "../../../domain/result.ts";
import { nameKeyOf } from "../../../domain/text.ts";
import { NAME } from "../../project.ts";
import { attempt, attemptResult } from "../failures.ts";
import type { Pools, Queries } from "../pool.ts";
import { withId } from "../rows.ts";
import { acting } from "./acting.ts";
import { claimLook, fillLookKeys } from "./look-keys.ts";
import { logins, personalTokens, resetCodes, users } from "./tables.ts";

const selectUsers = (db: Queries, condition: SQL | undefined) => {
  const { nameKey: _, lookKey: __, ...columns } = getTableColumns(users);
  return db.select(columns).from(users).where(condition);
};

const findOne = async (db: Queries, condition: SQL) =>
  (await selectUsers(db, condition)).map(withId)[0];

const isLastAdmin = async (tx: Queries, { id, value }: StoredUser): Promise<boolean> => {
  if (!isActiveAdmin(value)) return false;
  // Two admins who remove each other at once must not both see the other remain.
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext(${`${NAME} admins`}))`);
  return !(await findOne(tx, sql`role = 'admin' and not disabled and id <> ${id}`));
};

const endAccess = async (tx: Queries, id: UserId, keep?: LoginId) => {
  await tx.delete(resetCodes).where(eq(resetCodes.userId, id));
  await tx.delete(logins).where(and(eq(logins.userId, id), keep && ne(logins.id, keep)));
};

const setPassword = async (tx: Queries, id: UserId, passwordHash: PasswordHash, keep?: LoginId) => {
  await tx.update(users).set({ passwordHash }).where(eq(users.id, id));
  await endAccess(tx, id, keep);
};

const isStanding = (code: Digest): SQL => sql`digest = ${code} and expires_at > ${now()}`;

const holdsCode = (code: Digest): SQL =>
  sql`id = (select user_id from reset_codes where ${isStanding(code)})`;

export const postgresUsers = ({ db, slow }: Pools): UserRepository => ({
  async add({ id, value }, by) {
    const filled = await attempt(() => fillLookKeys(db));
    if (!filled.ok) return filled;
    const keys = { nameKey: nameKeyOf(value.name), lookKey: lookKeyOf(value.name) };
    return acting(db, { by }, async (tx) => {
      if (!(await claimLook(tx, keys.lookKey))) return err({ kind: "DuplicateUserName" });
      const { count } = await tx
        .insert(users)
        .values({ id, ...keys, ...value })
        .onConflictDoNothing({ target: users.nameKey });
      return count === 1 ? done : err({ kind: "DuplicateUserName" });
    });
  },

  get: (id) =>
    attemptResult(async () => {
      const user = await findOne(db, eq(users.id, id));
      return user ? ok(user) : err({ kind: "UserNotFound" });
    }),

  findByName: (name) => attempt(() => findOne(db, eq(users.nameKey, nameKeyOf(name)))),

  list: ({ after, limit }) =>
    attempt(async () => {
      const rest = selectUsers(db, after && gt(users.id, after));
      return (await rest.orderBy(users.id).limit(limit)).map(withId);
    }),

  update: (id, changes, by) =>
    acting(db, { by, on: id }, async (tx) => {
      const user = await findOne(tx, eq(users.id, id));
      if (!user) return err({ kind: "UserNotFound" });
      const value = { ...user.value, ...changes };
      if (!isActiveAdmin(value)) {
        if (await isLastAdmin(tx, user)) return err({ kind: "LastAdmin" });
        await tx.delete(resetCodes).where(eq(resetCodes.issuerId, id));
      }
      await tx.update(users).set(value).where(eq(users.id, id));
      if (changes.disabled) await endAccess(tx, id);
      return ok({ id, value });
    }),

  remove: (id, by) =>
    acting(slow, { by, on: id }, async (tx) => {
      const user = await findOne(tx, eq(users.id, id));
      if (!user) return err({ kind: "UserNotFound" });
      if (await isLastAdmin(tx, user)) return err({ kind: "LastAdmin" });
      await tx.delete(users).where(eq(users.id, id));
      return done;
    }),

  upgradeHash: (id, old, stronger) =>
    attempt(async () => {
      await db
        .update(users)
        .set({ passwordHash: stronger })
        .where(and(eq(users.id, id), eq(users.passwordHash, old)));
    }),

  changePassword: (id, hash, keep, by) =>
    acting(db, { by, on: id }, async (tx) => ok(await setPassword(tx, id, hash, keep))),

  setResetCode: (userId, digest, expiresAt, by) =>
    acting(db, { by, on: userId }, async (tx) => {
      if (!(await findOne(tx, eq(users.id, userId)))) return err({ kind: "UserNotFound" });
      const issuerId = by?.caller.userId ?? null;
      await tx.delete(resetCodes).where(eq(resetCodes.userId, userId));
      await tx.insert(resetCodes).values({ userId, digest, expiresAt, issuerId });
      return done;
    }),

  findByResetCode: (code) => attempt(() => findOne(db, holdsCode(code))),

  resetPassword: (code, hash) =>
    attempt(() =>
      db.transaction(async (tx) => {
        await selectUsers(tx, holdsCode(code)).for("no key update");
        // Under the lock, in case whoever held it has spent the code, or its issuer has lost it.
        const [spent] = await tx.delete(resetCodes).where(isStanding(code)).returning();
        if (!spent) return false;
        await setPassword(tx, spent.userId, hash);
        await tx.delete(personalTokens).where(eq(personalTokens.userId, spent.userId));
        await tx.delete(resetCodes).where(eq(resetCodes.issuerId, spent.userId));
        return true;
      }),
    ),

  removeExpiredResetCodes: () =>
    attempt(async () => {
      await db.delete(resetCodes).where(lte(resetCodes.expiresAt, now()));
    }),
});
