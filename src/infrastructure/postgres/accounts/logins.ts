import { and, eq, gt, lte, sql } from "drizzle-orm";
import { done, err, now } from "#kit/domain";
import { attempt, attemptResult, type Pools, withId } from "#kit/postgres";
import type { LoginId, LoginRepository } from "../../../domain/accounts/login.ts";
import type { UserId } from "../../../domain/accounts/user.ts";
import { logins, users } from "./tables.ts";

const theLogin = (user: UserId, id: LoginId) => and(eq(logins.userId, user), eq(logins.id, id));
const unexpired = () => gt(logins.expiresAt, now());

export const postgresLogins = ({ db }: Pools): LoginRepository => ({
  add: ({ id, value }, checked) =>
    attempt(() =>
      db.transaction(async (tx) => {
        // The lock makes a password change wait until this login is stored, so that it ends it too.
        const [user] = await tx.select().from(users).where(eq(users.id, value.userId)).for("share");
        if (user?.passwordHash !== checked || user.disabled) return false;
        await tx.insert(logins).values({ id, ...value });
        return true;
      }),
    ),

  roleOf: (user, id) =>
    attempt(async () => {
      const [found] = await db
        .select({ role: users.role })
        .from(logins)
        .innerJoin(users, eq(users.id, logins.userId))
        .where(and(theLogin(user, id), unexpired()));
      return found?.role;
    }),

  find: (user, id) =>
    attempt(async () => {
      const condition = and(theLogin(user, id), unexpired());
      return (await db.select().from(logins).where(condition)).map(withId)[0];
    }),

  findByFamily: (family) =>
    attempt(async () => {
      const condition = and(sql`refresh ->> 'family' = ${family}`, unexpired());
      return (await db.select().from(logins).where(condition)).map(withId)[0];
    }),

  renew: ({ id, value: { userId, refresh, expiresAt } }, spent) =>
    attempt(async () => {
      const { count } = await db
        .update(logins)
        .set({ refresh, expiresAt })
        .where(and(theLogin(userId, id), sql`refresh ->> 'current' = ${spent}`));
      return count === 1;
    }),

  list: (user, { after, limit }) =>
    attempt(async () => {
      const rest = and(eq(logins.userId, user), unexpired(), after && gt(logins.id, after));
      const rows = await db.select().from(logins).where(rest).orderBy(logins.id).limit(limit);
      return rows.map(withId);
    }),

  remove: (user, id) =>
    attemptResult(async () => {
      const { count } = await db.delete(logins).where(theLogin(user, id));
      return count === 1 ? done : err({ kind: "LoginNotFound" });
    }),

  removeExpired: () =>
    attempt(async () => {
      await db.delete(logins).where(lte(logins.expiresAt, now()));
    }),
});
