// Renames or deletes a tag in a whole library, in one transaction. A new name also goes into the
// queries of shares and pinned searches, and into the trash. Before that, it checks that no share
// would show a content that it now keeps out.
import { and, eq, type SQL, sql } from "drizzle-orm";
import { type AsyncResult, err, ok } from "#kit/domain";
import type { Pools, Queries } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import { anyOf, hasTag } from "../../../domain/contents/query/query.ts";
import { retaggingFor, type TagChange } from "../../../domain/contents/retagging.ts";
import {
  affectedKeysOf,
  type TouchedShare,
  touchedBy,
  type WouldPublish,
} from "../../../domain/shares/tag-changes.ts";
import { expiryCutoff } from "../../../domain/trash/trash.ts";
import { renameInSearches } from "../searches/repository.ts";
import { sharesOf } from "../shares/repository.ts";
import { shares } from "../shares/tables.ts";
import { planBulkChange, poolFor } from "./bulk.ts";
import type { Cap } from "./cap.ts";
import { FILTER_COLUMNS, filterOf } from "./filter.ts";
import { lockOwner } from "./owner-lock.ts";
import { retaggedColumns, setRetagged } from "./retag.ts";
import { selectionOf } from "./selection.ts";

const SEARCHABLE = sql`tags, ${FILTER_COLUMNS}`;

/**
 * A query for the rows that a change could expose. That includes the trash for a rename, but not
 * for a deletion, which leaves the trash as it is.
 */
const candidatesOf = async ({ db }: Pools, owner: OwnerId, change: TagChange): Promise<SQL> => {
  const tagged = anyOf(affectedKeysOf(change).map(hasTag));
  const live = sql`select ${SEARCHABLE} from contents where ${await selectionOf(db, owner, tagged)}`;
  if (change.to === undefined) return live;
  return sql`${live} union all select ${SEARCHABLE} from trash
    where user_id = ${owner} and deleted_at > ${expiryCutoff()} and ${filterOf(tagged)}`;
};

/**
 * The domain's `isExposed` in SQL. A filter names its columns without a table, so each one reads
 * the innermost subquery: `candidate`, `changed` or `with_new_tag`.
 */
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

/**
 * Gives the bytes by which the trash has grown. Its triggers count only inserts and deletes, so the
 * caller must add these to the library's size.
 */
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
  const { target } = await planBulkChange(pools, owner, hasTag(change.from));
  const candidates = await candidatesOf(pools, owner, change);
  const pool = await poolFor(pools, candidates);

  return pool.transaction(async (tx) => {
    await cap.impose(tx);
    await lockOwner(tx, owner, "changingTag");
    const touched = touchedBy(change, await sharesOf(tx, owner));
    // Keeps adds and edits out. A content that got the old name after the check below would no
    // longer be excluded by the share's new query.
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
    // This locks the row in `libraries`, which every write must lock last to avoid a deadlock.
    if (grown !== 0) await tx.execute(sql`select change_library(${owner}, 0, ${grown}::bigint)`);
    return ok(count);
  });
};
