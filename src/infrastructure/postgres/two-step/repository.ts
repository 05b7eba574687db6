import { and, eq, lt, sql } from "drizzle-orm";
import { done, err, ok } from "#kit/domain";
import { attempt, type Pools } from "#kit/postgres";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { AuthenticatorRepository } from "../../../domain/two-step/repository.ts";
import { acting } from "../accounts/acting.ts";
import { authenticators, pendingSecrets } from "./tables.ts";

const activeOf = (user: UserId) => eq(authenticators.userId, user);
const pendingOf = (user: UserId) => eq(pendingSecrets.userId, user);

export const postgresAuthenticators = ({ db }: Pools): AuthenticatorRepository => ({
  find: (user) =>
    attempt(async () => (await db.select().from(authenticators).where(activeOf(user)))[0]),

  findPending: (user) =>
    attempt(async () => (await db.select().from(pendingSecrets).where(pendingOf(user)))[0]),

  propose: (userId, pending, by) =>
    acting(db, { by, on: userId }, async (tx) => {
      await tx
        .insert(pendingSecrets)
        .values({ userId, ...pending })
        .onConflictDoUpdate({ target: pendingSecrets.userId, set: pending });
      return done;
    }),

  activate: (userId, authenticator, by) =>
    acting(db, { by, on: userId }, async (tx) => {
      const { count } = await tx
        .delete(pendingSecrets)
        .where(and(pendingOf(userId), eq(pendingSecrets.secret, authenticator.secret)));
      if (count === 0) return err({ kind: "NothingToConfirm" });
      await tx
        .insert(authenticators)
        .values({ userId, ...authenticator })
        .onConflictDoUpdate({ target: authenticators.userId, set: authenticator });
      return done;
    }),

  spendStep: (user, secret, step) =>
    attempt(async () => {
      const isUnused = and(eq(authenticators.secret, secret), lt(authenticators.lastStep, step));
      const { count } = await db
        .update(authenticators)
        .set({ lastStep: step, rescueLoginId: null })
        .where(and(activeOf(user), isUnused));
      return count === 1;
    }),

  spendRecoveryCode: (user, digest, login) =>
    attempt(async () => {
      const left = authenticators.recoveryDigests;
      const { count } = await db
        .update(authenticators)
        .set({
          recoveryDigests: sql`array_remove(${left}, ${digest})`,
          rescueLoginId: sql`case when cardinality(${left}) = 1 then ${login ?? null}::uuid end`,
        })
        .where(and(activeOf(user), sql`${digest} = any(${left})`));
      return count === 1;
    }),

  remove: (user, by) =>
    acting(db, { by, on: user }, async (tx) => {
      await tx.delete(pendingSecrets).where(pendingOf(user));
      const { count } = await tx.delete(authenticators).where(activeOf(user));
      return ok(count === 1);
    }),
});
