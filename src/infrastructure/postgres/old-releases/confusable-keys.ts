import { eq, isNull, sql } from "drizzle-orm";
import type { Key } from "#kit/domain";
import type { Queries } from "#kit/postgres";
import { confusableKeyOf } from "../../../domain/accounts/user.ts";
import { users } from "../accounts/tables.ts";

const BATCH = 1000;

/**
 * Computes the confusable key of each user who has none, as in rows that were migrated, restored or
 * written by hand. A migration can't do that, because SQL can't compute the key.
 */
export const fillConfusableKeys = async (db: Queries): Promise<void> => {
  const { id, name, confusableKey } = users;
  const rows = await db.select({ id, name }).from(users).where(isNull(confusableKey)).limit(BATCH);
  if (rows.length === 0) return;
  const ids = sql.param(rows.map((row) => row.id));
  const keys = sql.param(rows.map((row) => confusableKeyOf(row.name)));
  await db.execute(sql`
    update users set look_key = key from unnest(${ids}::uuid[], ${keys}::text[]) filled (id, key)
    where users.id = filled.id`);
  if (rows.length === BATCH) await fillConfusableKeys(db);
};

/**
 * Locks a key until the transaction ends, and tells whether no user has it. A unique index can't do
 * this job, because names from old releases may share a key.
 */
export const claimConfusableKey = async (tx: Queries, key: Key): Promise<boolean> => {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext(${`name ${key}`}))`);
  return (
    (await tx.select({ id: users.id }).from(users).where(eq(users.confusableKey, key))).length === 0
  );
};
