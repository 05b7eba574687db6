// Moves contents between the tables `contents` and `trash`.
//
// The triggers lock the row in `libraries` at the end of the first statement that changes the
// library's size. Each move takes all its other locks before that, so that it can't deadlock.

import { type SQL, sql } from "drizzle-orm";
import { now } from "#kit/domain";
import type { Queries } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { ContentId } from "../../../domain/contents/content.ts";
import { expiryCutoff } from "../../../domain/trash/trash.ts";
import { among, COLUMNS, copyInto, idsFrom } from "../contents/rows.ts";

const FIELDS = sql`user_id, ${COLUMNS}`;

/** Moves contents that the transaction has locked to the trash, and gives their number. */
export const moveToTrash = async (
  tx: Queries,
  owner: OwnerId,
  ids: ContentId[],
): Promise<number> => {
  const these = among(owner, ids);
  // An earlier entry with the same id makes way by taking a new one.
  await tx.execute(sql`
    update trash set id = gen_random_uuid() where user_id = ${owner}
      and id = any(array(select id from trash where ${these} order by id for update))`);
  await tx.execute(sql`
    insert into trash (id, deleted_at, ${FIELDS})
    select id, ${now()}::timestamptz, ${FIELDS} from contents where ${these}`);
  return (await tx.execute(sql`delete from contents where ${these}`)).count;
};

/** Restores the entries that meet a condition, which must name their owner. */
export const moveFromTrash = async (
  tx: Queries,
  owner: OwnerId,
  condition: SQL,
): Promise<number> => {
  const ids = await idsFrom(
    tx,
    sql`select id from trash where ${condition} and deleted_at > ${expiryCutoff()} order by id for update`,
  );
  await copyInto(tx, owner, { table: sql`trash`, owner, ids });
  return (await tx.execute(sql`delete from trash where ${among(owner, ids)}`)).count;
};
