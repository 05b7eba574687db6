import { and, eq, gt } from "drizzle-orm";
import { done, now, type Result, type StorageError } from "#kit/domain";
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
 * Runs `work` in a transaction if the actor `by` still passes their access rule. Row locks keep
 * that access from being revoked meanwhile, and keep other changes off the user `on`.
 */
export const acting = <Outcome extends Result<unknown, unknown>>(
  pool: Pool,
  { by, on }: { by: Actor | undefined; on?: UserId },
  work: (tx: Queries) => Promise<Outcome>,
): Promise<Outcome | Result<never, RightGone | StorageError>> =>
  attemptResult(() =>
    pool.transaction(async (tx) => {
      // Locks in id order, so that two admins who change each other don't deadlock.
      for (const id of [...new Set([by?.caller.userId, on])].sort()) {
        const lock = id === on ? "no key update" : "share";
        if (id) await tx.select({ id: users.id }).from(users).where(eq(users.id, id)).for(lock);
      }
      const right = by ? checkRight(by, await roleOf(tx, by)) : done;
      return right.ok ? work(tx) : right;
    }),
  );
