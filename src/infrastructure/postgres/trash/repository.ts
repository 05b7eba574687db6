import { and, desc, eq, gt, lte, type SQL, sql } from "drizzle-orm";
import { done, err } from "#kit/domain";
import { attempt, attemptResult, type Pools, withId } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import { checkRemoval } from "../../../domain/contents/content-edit.ts";
import type { TrashListing, TrashRepository } from "../../../domain/trash/trash.ts";
import { expiryCutoff } from "../../../domain/trash/trash.ts";
import { planBulkChange, poolFor } from "../contents/bulk.ts";
import { lockOwner } from "../contents/owner-lock.ts";
import { among, idsFrom } from "../contents/rows.ts";
import { contents } from "../contents/tables.ts";
import { moveFromTrash, moveToTrash } from "./moves.ts";
import { trash } from "./tables.ts";

const unexpiredOf = (owner: OwnerId) =>
  and(eq(trash.userId, owner), gt(trash.deletedAt, expiryCutoff()));

/** A query for the ids of one page. PostgreSQL knows a message's size without reading its text. */
const pageIds = (owner: OwnerId, { after, limit, maxBytes }: TrashListing): SQL => {
  const rest =
    after && sql`(deleted_at, id) < (${after.deletedAt}::timestamptz, ${after.id}::uuid)`;
  return sql`
    select id from (
      select id, sum(bytes) over (order by deleted_at desc, id desc) - bytes as before from (
        select id, deleted_at, bytes_of(message, tags) as bytes from trash
        where ${and(unexpiredOf(owner), rest)} order by deleted_at desc, id desc limit ${limit}) page
    ) sized where before < ${maxBytes}`;
};

const restore = (pools: Pools, owner: OwnerId, condition: SQL) =>
  attempt(async () => {
    const pool = await poolFor(pools, sql`select search_key from trash where ${condition}`);
    return pool.transaction(async (tx) => {
      await lockOwner(tx, owner, "writingTrashOrShares");
      return moveFromTrash(tx, owner, condition);
    });
  });

export const postgresTrash = (pools: Pools): TrashRepository => {
  const { db, slow } = pools;

  // Locks the entries in id order, as the moves do, so that they can't deadlock.
  const removeWhere = async (owner: OwnerId, condition: SQL): Promise<void> => {
    await slow.execute(sql`
      delete from trash where user_id = ${owner} and id = any(array(
        select id from trash where user_id = ${owner} and ${condition} order by id for update))`);
  };

  return {
    take: (owner, id, precondition) =>
      attemptResult(() =>
        db.transaction(async (tx) => {
          await lockOwner(tx, owner, "writingTrashOrShares");
          const [current] = await tx
            .select()
            .from(contents)
            .where(among(owner, [id]))
            .for("update");
          const allowed = checkRemoval(current, precondition);
          if (allowed.ok) await moveToTrash(tx, owner, [id]);
          return allowed;
        }),
      ),

    takeAll: (owner, selection) =>
      attempt(async () => {
        const { pool, target } = await planBulkChange(pools, owner, selection);
        return pool.transaction(async (tx) => {
          await lockOwner(tx, owner, "writingTrashOrShares");
          return moveToTrash(
            tx,
            owner,
            await idsFrom(tx, sql`select id from contents where ${target}`),
          );
        });
      }),

    list: (owner, listing) =>
      attempt(async () => {
        const { id, message, tags, createdAt, updatedAt, deletedAt } = trash;
        const rows = await db
          .select({ id, message, tags, createdAt, updatedAt, deletedAt })
          .from(trash)
          .where(sql`user_id = ${owner} and id = any(array(${pageIds(owner, listing)}))`)
          .orderBy(desc(deletedAt), desc(id));
        return rows.map(withId);
      }),

    restore: (owner, ids) => restore(pools, owner, among(owner, ids)),

    restoreAll: (owner, deletedAt) =>
      restore(
        pools,
        owner,
        sql`user_id = ${owner} ${deletedAt && sql`and deleted_at = ${deletedAt}`}`,
      ),

    drop: (owner, id) =>
      attemptResult(async () => {
        const { count } = await db.delete(trash).where(and(unexpiredOf(owner), eq(trash.id, id)));
        return count === 1 ? done : err({ kind: "NotInTrash" });
      }),

    empty: (owner) => attempt(() => removeWhere(owner, sql`true`)),

    removeExpired: () =>
      attempt(async () => {
        const isExpired = lte(trash.deletedAt, expiryCutoff());
        const owners = await db.selectDistinct({ id: trash.userId }).from(trash).where(isExpired);
        // One owner at a time, so that no statement holds the locks of two libraries.
        for (const { id } of owners) await removeWhere(id, isExpired);
      }),
  };
};
