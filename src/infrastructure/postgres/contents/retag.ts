// Adds, removes and renames tags on many contents. The new tags and search keys are computed in
// SQL, so that a change of any size is one statement and no content has to be fetched.
import { type SQL, sql, TransactionRollbackError } from "drizzle-orm";
import { err, now, ok, type Result } from "#kit/domain";
import type { Pools } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { Query } from "../../../domain/contents/query/query.ts";
import { looseFormOf, SEARCH_KEY_SEPARATOR } from "../../../domain/contents/query/search-key.ts";
import type { Retagging, TooManyTags } from "../../../domain/contents/retagging.ts";
import { affectedBy } from "../../../domain/contents/retagging.ts";
import { MAX_TAGS, tagKeyOf } from "../../../domain/contents/tag.ts";
import { planBulkChange } from "./bulk.ts";
import type { Cap } from "./cap.ts";
import { lockOwner } from "./owner-lock.ts";

const textArray = (items: readonly string[]): SQL => sql`${sql.param(items)}::text[]`;

const separator = sql`${SEARCH_KEY_SEPARATOR}::text`;

/**
 * Rebuilds `search_key` or `loose_key`. It keeps the message's part, and replaces the tags' parts.
 */
const withTagParts = (key: SQL, parts: SQL): SQL =>
  sql`array_to_string(split_part(${key}, ${separator}, 1) || ${parts}, ${separator})`;

/**
 * The row's loose form of each tag, as an array. The empty ones that `loose_key` drops are put
 * back.
 */
const looseFormsOfTags = sql`(string_to_array(
  loose_key || repeat(${separator}, cardinality(tag_keys)), ${separator}))[2:cardinality(tag_keys) + 1]`;

/**
 * The domain's `retagged` in SQL. It is a subquery for the new `tags`, `tag_keys`, `search_key` and
 * `loose_key` of the outer row. Of tags that end up with the same key, the first stays.
 */
export const retaggedColumns = ({ add, remove, rename }: Retagging): SQL => {
  const renamed = (column: SQL, value = "") =>
    sql`case when key = ${rename?.from ?? null} then ${value} else ${column} end`;
  const [addedKeys, newKey] = [add.map(tagKeyOf), rename && tagKeyOf(rename.to)];
  return sql`
    select names as tags, keys as tag_keys, ${withTagParts(sql`search_key`, sql`keys`)} as search_key,
      rtrim(${withTagParts(sql`loose_key`, sql`forms`)}, ${separator}) as loose_key
    from (
      select coalesce(array_agg(name order by place), '{}') as names,
        coalesce(array_agg(key order by place), '{}') as keys,
        coalesce(array_agg(form order by place), '{}') as forms
      from (
        select distinct on (1) ${renamed(sql`key`, newKey)} as key,
          ${renamed(sql`name`, rename?.to)} as name,
          ${renamed(sql`form`, newKey && looseFormOf(newKey))} as form, place
        from unnest(tag_keys || ${textArray(addedKeys)}, tags || ${textArray(add)},
            ${looseFormsOfTags} || ${textArray(addedKeys.map(looseFormOf))})
          with ordinality as tag (key, name, form, place)
        where key <> all(${textArray(remove)})
        order by 1, place
      ) kept
    ) result`;
};

/** The `set` clause of an update that retags its rows, and moves their `updated_at` forward. */
export const setRetagged = (retagging: Retagging): SQL => sql`
  set (tags, tag_keys, search_key, loose_key) = (${retaggedColumns(retagging)}),
    updated_at = greatest(${now()}, greatest(created_at, updated_at) + interval '1 millisecond')`;

export const retag = async (
  pools: Pools,
  cap: Cap,
  owner: OwnerId,
  selection: Query,
  retagging: Retagging,
): Promise<Result<number, TooManyTags>> => {
  const { pool, target } = await planBulkChange(pools, owner, affectedBy(selection, retagging));
  try {
    return await pool.transaction(async (tx) => {
      await cap.impose(tx);
      await lockOwner(tx, owner, "writingContents");
      const [outcome] = await tx.execute<{ affected: number; fullest: number }>(sql`
        with changed as (
          update contents ${setRetagged(retagging)} where ${target}
          returning cardinality(tags) as size)
        select count(*)::int as affected, coalesce(max(size), 0) as fullest from changed`);
      if (retagging.add.length > 0 && outcome && outcome.fullest > MAX_TAGS) tx.rollback();
      return ok(outcome?.affected ?? 0);
    });
  } catch (error) {
    if (error instanceof TransactionRollbackError) return err({ kind: "TooManyTags" });
    throw error;
  }
};
