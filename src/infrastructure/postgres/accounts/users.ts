import { and, eq, getTableColumns, gt, lte, ne, type SQL, sql } from "drizzle-orm";
import type { LoginId } from "../../../domain/accounts/login.ts";
import type { PasswordHash } from "../../../domain/accounts/password.ts";
import type { Digest } from "../../../domain/accounts/secret.ts";
import { isActiveAdmin, type StoredUser, type UserId } from "../../../domain/accounts/user.ts";
import type { UserRepository } from "../../../domain/accounts/user-repository.ts";
import { now } from "../../../domain/instant.ts";
import { done, err, ok } from "../../../domain/result.ts";
import { nameKeyOf } from "../../../domain/text.ts";
import { NAME } from "../../project.ts";
import { attempt, attemptResult } from "../failures.ts";
import type { Pools, Queries } from "../pool.ts";
import { withId } from "../rows.ts";
import { logins, personalTokens, resetCodes, users } from "./tables.ts";

const selectUsers = (db: Queries, condition: SQL | undefined) => {
  const { nameKey: _, lookKey: __, ...columns } = getTableColumns(users);
  return db.select(columns).from(users).where(condition);
};

const findOne = async (db: Queries, condition: SQL) =>
  (await selectUsers(db, condition)).map(withId)[0];

const lockUser = async (tx: Queries, id: UserId) =>
  (await selectUsers(tx, eq(users.id, id)).for("no key update")).map(withId)[0];

const isLastAdmin = async (tx: Queries, { id, value }: StoredUser): Promise<boolean> => {
  if (!isActiveAdmin(value)) return false;
  // Two admins who remove each other at once must not both see the other remain.
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext(${`${NAME} admins`}))`);
  return !(await findOne(tx, sql`role = 'admin' and not disabled and id <> ${id}`));
};

const setPassword = async (tx: Queries, id: UserId, passwordHash: PasswordHash, keep?: LoginId) => {
  await tx.update(users).set({ passwordHash }).where(eq(users.id, id));
  await tx.delete(resetCodes).where(eq(resetCodes.userId, id));
  await tx.delete(logins).where(and(eq(logins.userId, id), keep && ne(logins.id, keep)));
};

const holdsCode = (code: Digest): SQL =>
  sql`id = (select user_id from reset_codes where digest = ${code} and expires_at > ${now()})`;

export const postgresUsers = ({ db, slow }: Pools): UserRepository => ({
  add: ({ id, value }) =>
    attemptResult(async () => {
      const { count } = await db
        .insert(users)
        .values({ id, nameKey: nameKeyOf(value.name), lookKey: null, ...value })
        .onConflictDoNothing({ target: users.nameKey });
      return count === 1 ? done : err({ kind: "DuplicateUserName" });
    }),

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

  update: (id, changes) =>
    attemptResult(() =>
      db.transaction(async (tx) => {
        const user = await lockUser(tx, id);
        if (!user) return err({ kind: "UserNotFound" });
        const value = { ...user.value, ...changes };
        if (!isActiveAdmin(value) && (await isLastAdmin(tx, user)))
          return err({ kind: "LastAdmin" });
        await tx.update(users).set(value).where(eq(users.id, id));
        if (value.disabled) await tx.delete(logins).where(eq(logins.userId, id));
        return ok({ id, value });
      }),
    ),

  remove: (id) =>
    attemptResult(() =>
      slow.transaction(async (tx) => {
        const user = await lockUser(tx, id);
        if (!user) return err({ kind: "UserNotFound" });
        if (await isLastAdmin(tx, user)) return err({ kind: "LastAdmin" });
        await tx.delete(users).where(eq(users.id, id));
        return done;
      }),
    ),

  upgradeHash: (id, old, stronger) =>
    attempt(async () => {
      await db
        .update(users)
        .set({ passwordHash: stronger })
        .where(and(eq(users.id, id), eq(users.passwordHash, old)));
    }),

  changePassword: (id, hash, keep) =>
    attempt(() => db.transaction((tx) => setPassword(tx, id, hash, keep))),

  setResetCode: (userId, digest, expiresAt) =>
    attemptResult(() =>
      db.transaction(async (tx) => {
        if (!(await lockUser(tx, userId))) return err({ kind: "UserNotFound" });
        await tx.delete(resetCodes).where(eq(resetCodes.userId, userId));
        await tx.insert(resetCodes).values({ userId, digest, expiresAt, issuerId: null });
        return done;
      }),
    ),

  findByResetCode: (code) => attempt(() => findOne(db, holdsCode(code))),

  resetPassword: (code, hash) =>
    attempt(() =>
      db.transaction(async (tx) => {
        await selectUsers(tx, holdsCode(code)).for("no key update");
        // Read again under the lock, in case whoever held it has spent the code.
        const user = await findOne(tx, holdsCode(code));
        if (!user) return false;
        await setPassword(tx, user.id, hash);
        await tx.delete(personalTokens).where(eq(personalTokens.userId, user.id));
        return true;
      }),
    ),

  removeExpiredResetCodes: () =>
    attempt(async () => {
      await db.delete(resetCodes).where(lte(resetCodes.expiresAt, now()));
    }),
});
