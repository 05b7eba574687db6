import { and, eq, gt } from "drizzle-orm";
import { now, type Result, type StorageError } from "#kit/domain";
import { attemptResult, type Pool, type Queries } from "#kit/postgres";
import { type Actor, checkRight, type RightGone } from "../../../domain/accounts/access.ts";
import type { UserId } from "../../../domain/accounts/user.ts";
import { logins, users } from "./tables.ts";

const roleOf = async (tx: Queries, { caller: { userId, loginId } }: Actor) => {
  if (!loginId) return undefined;
  const [found] = await tx
    .select({ role: users.role })
    .from(logins)
    .innerJoin(users, eq(users.id, logins.userId))
    .where(and(eq(logins.userId, userId), eq(logins.id, loginId), gt(logins.expiresAt, now())))
    .for("key share", { of: logins });
  return found?.role;
};

/**
 * A transaction that goes ahead only if its actor still has the right, and keeps that right from
 * being taken until it ends. It has the row of the user that it is `on` to itself.
 */
export const acting = <Outcome extends Result<unknown, unknown>>(
  pool: Pool,
  { by, on }: { by: Actor | undefined; on?: UserId },
  work: (tx: Queries) => Promise<Outcome>,
): Promise<Outcome | Result<never, RightGone | StorageError>> =>
  attemptResult(() =>
    pool.transaction(async (tx) => {
      // In the order of ids, so that two admins who act on each other don't deadlock.
      for (const id of [...new Set([by?.caller.userId, on])].sort()) {
        const lock = id === on ? "no key update" : "share";
        if (id) await tx.select({ id: users.id }).from(users).where(eq(users.id, id)).for(lock);
      }
      const right = by && checkRight(by, await roleOf(tx, by));
      return right?.ok === false ? right : work(tx);
    }),
  );
