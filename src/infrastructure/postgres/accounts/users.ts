import { and, eq, getTableColumns, gt, lte, type SQL, sql } from "drizzle-orm";
import type { AsyncResult, Digest, PasswordHash } from "#kit/domain";
import { done, err, nameKeyOf, now, ok } from "#kit/domain";
import { attempt, attemptResult, type Pool, type Pools, type Queries, withId } from "#kit/postgres";
import {
  ENDED_BY_DISABLING,
  ENDED_BY_RECOVERY,
  ENDED_BY_RESET,
  type Revocable,
} from "../../../domain/accounts/revocation.ts";
import type { StoredUser, UserId } from "../../../domain/accounts/user.ts";
import { confusableKeyOf, isActiveAdmin } from "../../../domain/accounts/user.ts";
import type {
  DuplicateUserName,
  UserRepository,
} from "../../../domain/accounts/user-repository.ts";
import { project } from "../../../project.ts";
import { accessSummaryOf } from "../access-summary.ts";
import { claimConfusableKey, fillConfusableKeys } from "../old-releases/confusable-keys.ts";
import { endOtherLogins, revoke } from "../revocation.ts";
import { acting } from "./acting.ts";
import { resetCodes, users } from "./tables.ts";

const { nameKey: _, confusableKey: __, ...userColumns } = getTableColumns(users);

const selectUsers = (db: Queries, condition: SQL | undefined) =>
  db.select(userColumns).from(users).where(condition);

export const findUser = async (db: Queries, condition: SQL): Promise<StoredUser | undefined> =>
  (await selectUsers(db, condition)).map(withId)[0];

const isLastAdmin = async (tx: Queries, { id, value }: StoredUser): Promise<boolean> => {
  if (!isActiveAdmin(value)) return false;
  // Without the lock, two admins who remove each other could each see the other remain.
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext(${`${project.name} admins`}))`);
  return !(await findUser(tx, sql`role = 'admin' and not disabled and id <> ${id}`));
};

const setPassword = (tx: Queries, id: UserId, passwordHash: PasswordHash) =>
  tx.update(users).set({ passwordHash }).where(eq(users.id, id));

const isValidCode = (code: Digest): SQL => sql`digest = ${code} and expires_at > ${now()}`;

const holdsCode = (code: Digest): SQL =>
  sql`id = (select user_id from reset_codes where ${isValidCode(code)})`;

/** Makes a function that revokes the `ended` kinds of access, and then stores a reset code. */
const codeSetter =
  (db: Pool, ended: readonly Revocable[]): UserRepository["setResetCode"] =>
  (userId, digest, expiresAt, by) =>
    acting(db, { by, on: userId }, async (tx) => {
      if (!(await findUser(tx, eq(users.id, userId)))) return err({ kind: "UserNotFound" });
      const issuerId = by?.caller.userId ?? null;
      await revoke(tx, userId, ended);
      await tx.insert(resetCodes).values({ userId, digest, expiresAt, issuerId });
      return done;
    });

/** Inserts a user, unless their name looks like another's. */
export const insertUser = async (
  tx: Queries,
  { id, value }: StoredUser,
): AsyncResult<void, DuplicateUserName> => {
  const taken = err({ kind: "DuplicateUserName" });
  const keys = { nameKey: nameKeyOf(value.name), confusableKey: confusableKeyOf(value.name) };
  if (!(await claimConfusableKey(tx, keys.confusableKey))) return taken; // #only tagger
  const row = { id, ...keys, ...value };
  const { count } = await tx.insert(users).values(row).onConflictDoNothing();
  return count === 1 ? done : taken;
};

export const postgresUsers = ({ db, slow }: Pools): UserRepository => ({
  async add(user, by) {
    // #region tagger
    const filled = await attempt(() => fillConfusableKeys(db));
    if (!filled.ok) return filled;
    // #endregion
    return acting(db, { by }, (tx) => insertUser(tx, user));
  },

  get: (id) =>
    attemptResult(async () => {
      const user = await findUser(db, eq(users.id, id));
      return user ? ok(user) : err({ kind: "UserNotFound" });
    }),

  // #region any
  summarizeAccess: (id) =>
    attemptResult(async () => {
      const summary = await accessSummaryOf(db, id);
      return summary ? ok(summary) : err({ kind: "UserNotFound" });
    }),
  // #endregion

  findByName: (name) => attempt(() => findUser(db, eq(users.nameKey, nameKeyOf(name)))),

  list: ({ after, limit }) =>
    attempt(async () => {
      const rest = selectUsers(db, after && gt(users.id, after));
      return (await rest.orderBy(users.id).limit(limit)).map(withId);
    }),

  update: (id, changes, by) =>
    acting(db, { by, on: id }, async (tx) => {
      const user = await findUser(tx, eq(users.id, id));
      if (!user) return err({ kind: "UserNotFound" });
      const value = { ...user.value, ...changes };
      if (!isActiveAdmin(value)) {
        if (await isLastAdmin(tx, user)) return err({ kind: "LastAdmin" });
        await revoke(tx, id, ["issuedResetCodes"]);
      }
      await tx.update(users).set(value).where(eq(users.id, id));
      if (changes.disabled) await revoke(tx, id, ENDED_BY_DISABLING);
      return ok({ id, value });
    }),

  remove: (id, by) =>
    acting(slow, { by, on: id }, async (tx) => {
      const user = await findUser(tx, eq(users.id, id));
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
    acting(db, { by, on: id }, async (tx) => {
      await setPassword(tx, id, hash);
      await revoke(tx, id, ["resetCode"]);
      await endOtherLogins(tx, id, keep);
      return done;
    }),

  setResetCode: codeSetter(db, ["resetCode"]),
  recover: codeSetter(db, ENDED_BY_RECOVERY),

  findByResetCode: (code) => attempt(() => findUser(db, holdsCode(code))),

  resetPassword: (code, hash) =>
    attempt(() =>
      db.transaction(async (tx) => {
        // Locks the user before the code, in the same order as `acting`, to avoid a deadlock.
        await selectUsers(tx, holdsCode(code)).for("no key update");
        // The code is checked again, since it may have been spent or revoked during the wait.
        const [spent] = await tx.delete(resetCodes).where(isValidCode(code)).returning();
        if (!spent) return false;
        await setPassword(tx, spent.userId, hash);
        await revoke(tx, spent.userId, ENDED_BY_RESET);
        return true;
      }),
    ),

  removeExpiredResetCodes: () =>
    attempt(async () => {
      await db.delete(resetCodes).where(lte(resetCodes.expiresAt, now()));
    }),
});
