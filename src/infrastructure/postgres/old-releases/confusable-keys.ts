import { eq, isNull, sql } from "drizzle-orm";
import type { Key } from "#kit/domain";
import type { Queries } from "#kit/postgres";
import { confusableKeyOf } from "../../../domain/accounts/user.ts";
import { users } from "../accounts/tables.ts";

const BATCH = 1000;

/** Rows that were migrated, restored or written by hand have none, and SQL can't compute it. */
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

/** Holds a key until the transaction ends. No index can, since old names may share one. */
export const claimConfusableKey = async (tx: Queries, key: Key): Promise<boolean> => {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext(${`name ${key}`}))`);
  return (
    (await tx.select({ id: users.id }).from(users).where(eq(users.confusableKey, key))).length === 0
  );
};
