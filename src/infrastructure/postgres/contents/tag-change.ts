import { and, eq, type SQL, sql } from "drizzle-orm";
import { type AsyncResult, err, ok } from "#kit/domain";
import type { Pools, Queries } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import { anyOf, hasTag } from "../../../domain/contents/query/query.ts";
import { retaggingFor, type TagChange } from "../../../domain/contents/retagging.ts";
import {
  keysOf,
  type TouchedShare,
  touchedBy,
  type WouldPublish,
} from "../../../domain/shares/tag-changes.ts";
import { expiryLine } from "../../../domain/trash/trash.ts";
import { renameInSearches } from "../searches/repository.ts";
import { sharesOf } from "../shares/repository.ts";
import { shares } from "../shares/tables.ts";
import { plan, poolFor, retaggedColumns, setRetagged } from "./bulk.ts";
import type { Cap } from "./cap.ts";
import { FILTERED, filterOf } from "./filter.ts";
import { selectionOf } from "./leading-tags.ts";
import { lockOwner } from "./owner-lock.ts";

const SEARCHABLE = sql`tags, ${FILTERED}`;

/**
 * A query for the rows that a change could expose. A deleted tag stays in the trash, and a new name
 * doesn't, so only then does the trash count.
 */
const candidatesOf = async ({ db }: Pools, owner: OwnerId, change: TagChange): Promise<SQL> => {
  const tagged = anyOf(keysOf(change).map(hasTag));
  const live = sql`select ${SEARCHABLE} from contents where ${await selectionOf(db, owner, tagged)}`;
  if (change.to === undefined) return live;
  return sql`${live} union all select ${SEARCHABLE} from trash
    where user_id = ${owner} and deleted_at > ${expiryLine()} and ${filterOf(tagged)}`;
};

/** The domain's `isExposed` in SQL. Each subquery's columns hide those of the row around it. */
const exposesAny = async (tx: Queries, candidates: SQL, change: TagChange, share: TouchedShare) => {
  const found = await tx.execute(sql`
    select from (${candidates}) candidate
    where not (${filterOf(share.before)}) and exists (
      select from (${retaggedColumns(retaggingFor(change))}) changed
      where ${filterOf(share.after)} and not exists (
        select from (
          select candidate.tag_keys || changed.tag_keys as tag_keys,
            candidate.search_key, candidate.loose_key
        ) with_new_tag where ${filterOf(share.before)}))
    limit 1`);
  return found.length > 0;
};

/** Gives the bytes by which the trash has grown, since no trigger weighs an update. */
const renameInTrash = async (tx: Queries, owner: OwnerId, change: TagChange): Promise<number> => {
  const [renamed] = await tx.execute<{ grown: number }>(sql`
    with earlier as (
      select id, bytes_of(message, tags) as bytes from trash
      where user_id = ${owner} and ${filterOf(hasTag(change.from))} order by id for update
    ), later as (
      update trash ${setRetagged(retaggingFor(change))}
      where user_id = ${owner} and id = any(array(select id from earlier))
      returning bytes_of(message, tags) as bytes)
    select coalesce((select sum(bytes) from later) - (select sum(bytes) from earlier), 0)::float as grown`);
  return renamed?.grown ?? 0;
};

export const changeTag = async (
  pools: Pools,
  cap: Cap,
  owner: OwnerId,
  change: TagChange,
): AsyncResult<number, WouldPublish> => {
  const { target } = await plan(pools, owner, hasTag(change.from));
  const candidates = await candidatesOf(pools, owner, change);
  const pool = await poolFor(pools, candidates);

  return pool.transaction(async (tx) => {
    await cap.impose(tx);
    await lockOwner(tx, owner, "changingTag");
    const touched = touchedBy(change, await sharesOf(tx, owner));
    // A content that got the old name after the check would slip past the share's new query.
    if (touched.length > 0) await lockOwner(tx, owner, "changingSharedTag");

    const shareIds = [];
    for (const share of touched) {
      if (share.isGuarded && (await exposesAny(tx, candidates, change, share)))
        shareIds.push(share.id);
    }
    if (shareIds.length > 0) return err({ kind: "WouldPublish", shareIds });

    for (const { id, q } of touched) {
      await tx
        .update(shares)
        .set({ q })
        .where(and(eq(shares.ownerId, owner), eq(shares.id, id)));
    }
    if (change.to !== undefined) await renameInSearches(tx, owner, change.from, change.to);
    const grown = change.to === undefined ? 0 : await renameInTrash(tx, owner, change);
    const { count } = await tx.execute(
      sql`update contents ${setRetagged(retaggingFor(change))} where ${target}`,
    );
    // Last, because a write takes its library's row only once it has all its other locks.
    if (grown !== 0) await tx.execute(sql`select change_library(${owner}, 0, ${grown}::bigint)`);
    return ok(count);
  });
};
