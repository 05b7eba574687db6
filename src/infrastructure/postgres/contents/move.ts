// Moves contents to another library. It inserts them there and deletes them here, because the
// triggers can't follow an update of a content's owner.
import { sql } from "drizzle-orm";
import type { Pools } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { Query } from "../../../domain/contents/query/query.ts";
import { planBulkChange } from "./bulk.ts";
import type { Cap } from "./cap.ts";
import { lockOwner } from "./owner-lock.ts";
import { among, copyInto, idsFrom } from "./rows.ts";

export const move = async (
  pools: Pools,
  cap: Cap,
  { from, to }: { from: OwnerId; to: OwnerId },
  selection: Query,
): Promise<number> => {
  const { pool, target } = await planBulkChange(pools, from, selection);
  return pool.transaction(async (tx) => {
    await cap.impose(tx);
    // Only moves lock two libraries, and all lock them in the same order, so they can't deadlock.
    for (const owner of [from, to].sort()) await lockOwner(tx, owner, "moving");
    const ids = await idsFrom(tx, sql`select id from contents where ${target}`);
    await copyInto(tx, to, { table: sql`contents`, owner: from, ids });
    return (await tx.execute(sql`delete from contents where ${among(from, ids)}`)).count;
  });
};
