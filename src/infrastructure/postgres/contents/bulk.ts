// What all changes to many contents share: picking a connection pool by the size of the change, and
// locking its contents in a fixed order.
import { type SQL, sql } from "drizzle-orm";
import type { Pool, Pools } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { Query } from "../../../domain/contents/query/query.ts";
import { selectionOf } from "./selection.ts";

/** A change of up to this many contents fits well within the ordinary statement timeout. */
const SMALL_CHANGE = 500;
/** So does a change to this much text, all of which has to be indexed again. */
const SMALL_CHANGE_BYTES = 2 * 2 ** 20;

/**
 * Picks the slow pool for a large change. `rows` is a query for the `search_key` of each changed
 * row.
 */
export const poolFor = async ({ db, slow }: Pools, rows: SQL): Promise<Pool> => {
  const large = await db.execute(sql`
    select from (select search_key from (${rows}) chosen limit ${SMALL_CHANGE + 1}) sample
    having count(*) > ${SMALL_CHANGE} or sum(octet_length(search_key)) > ${SMALL_CHANGE_BYTES}`);
  return large.length > 0 ? slow : db;
};

/**
 * Gives the pool for a change to a query's matches, and the condition `target` that selects them. A
 * statement with that condition locks them in id order, so two changes can't deadlock.
 */
export const planBulkChange = async (
  pools: Pools,
  owner: OwnerId,
  query: Query,
): Promise<{ pool: Pool; target: SQL }> => {
  const selected = sql`from contents where ${await selectionOf(pools.db, owner, query)}`;
  return {
    pool: await poolFor(pools, sql`select search_key ${selected}`),
    target: sql`user_id = ${owner} and id = any(array(select id ${selected} order by id for update))`,
  };
};

export const removeAll = async (
  pools: Pools,
  owner: OwnerId,
  selection: Query,
): Promise<number> => {
  const { pool, target } = await planBulkChange(pools, owner, selection);
  return (await pool.execute(sql`delete from contents where ${target}`)).count;
};
