// A write takes the lock on its library's row at the end of its first statement that changes a size.
// Each move has all its other locks by then, so that it can't deadlock with another write.

import { type SQL, sql } from "drizzle-orm";
import { now } from "#kit/domain";
import type { Queries } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { ContentId } from "../../../domain/contents/content.ts";
import { expiryLine } from "../../../domain/trash/trash.ts";
import { COLUMNS } from "../contents/rows.ts";

const FIELDS = sql`user_id, ${COLUMNS}`;

export const among = (owner: OwnerId, ids: readonly ContentId[]): SQL =>
  sql`user_id = ${owner} and id = any(${sql.param(ids)}::uuid[])`;

export const idsFrom = async (tx: Queries, statement: SQL): Promise<ContentId[]> =>
  (await tx.execute<{ id: ContentId }>(statement)).map(({ id }) => id);

/** Moves contents that the transaction has locked. */
export const moveIn = async (tx: Queries, owner: OwnerId, ids: ContentId[]): Promise<number> => {
  const these = among(owner, ids);
  await tx.execute(sql`
    update trash set id = gen_random_uuid() where user_id = ${owner}
      and id = any(array(select id from trash where ${these} order by id for update))`);
  await tx.execute(sql`
    insert into trash (id, deleted_at, ${FIELDS})
    select id, ${now()}::timestamptz, ${FIELDS} from contents where ${these}`);
  return (await tx.execute(sql`delete from contents where ${these}`)).count;
};

type Rows = { table: SQL; owner: OwnerId; ids: ContentId[] };

/** Copies locked rows into a library. Those whose ids it has get new ones. */
export const copyInto = async (tx: Queries, library: OwnerId, rows: Rows): Promise<void> => {
  const copy = (id: SQL, some: ContentId[]) =>
    idsFrom(
      tx,
      sql`
      insert into contents (user_id, id, ${COLUMNS})
      select ${library}, ${id}, ${COLUMNS} from ${rows.table} source
      where ${among(rows.owner, some)} order by source.id
      on conflict do nothing returning id`,
    );
  const copied = new Set(await copy(sql`id`, rows.ids));
  const taken = rows.ids.filter((id) => !copied.has(id));
  if (taken.length > 0) await copy(sql`gen_random_uuid()`, taken);
};

/** Restores the entries that meet a condition, which must name their owner. */
export const moveOut = async (tx: Queries, owner: OwnerId, condition: SQL): Promise<number> => {
  const ids = await idsFrom(
    tx,
    sql`select id from trash where ${condition} and deleted_at > ${expiryLine()} order by id for update`,
  );
  await copyInto(tx, owner, { table: sql`trash`, owner, ids });
  return (await tx.execute(sql`delete from trash where ${among(owner, ids)}`)).count;
};
