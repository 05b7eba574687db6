// Imports the rows of a file in one transaction. They are first copied into the temporary table
// `incoming`. Then import-copies.ts settles the links that occur more than once, and one statement
// inserts all rows that aren't duplicates.
import { type SQL, sql } from "drizzle-orm";
import type { Pool, Queries } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { ImportCounts, Incoming } from "../../../domain/contents/incoming.ts";
import { bookmarkIn } from "../../../domain/links/link.ts";
import { project } from "../../../project.ts";
import type { Cap } from "./cap.ts";
import {
  ADDED_COPIES,
  completeCopies,
  decideCopies,
  growthOfCopies,
  trashSuperseded,
} from "./import-copies.ts";
import { lockOwner } from "./owner-lock.ts";
import { COLUMNS } from "./rows.ts";
import { toRecord } from "./tables.ts";

const BATCH_LENGTH = 256 * 1024;
/** Enough new rows to make the planner's statistics wrong. */
const LARGE_IMPORT = 1000;

const columns = sql`id, ${COLUMNS}`;

/** A digest that is equal for rows with the same message and the same set of tags. */
const fingerprint = sql`sha256(textsend(
  array_prepend(message, array(select unnest(tag_keys) collate "C" order by 1))::text))`;

/**
 * Copies the rows into `incoming`, and gives their number. A row that had no date in its file has
 * the `own_date` infinity.
 */
const stage = async (tx: Queries, owner: OwnerId, rows: AsyncIterable<Incoming>) => {
  await tx.execute(sql`
    create temporary table incoming on commit drop as
    select ${columns}, created_at as own_date, '' as source_id, true as is_bookmark, 0 as place
    from contents with no data`);
  let total = 0;
  let batch = "";
  const flush = async () => {
    await tx.execute(sql`
      insert into incoming
      select * from json_populate_recordset(null::incoming, ${`[${batch.slice(1)}]`}::text::json)`);
    batch = "";
  };
  for await (const { content, isDated, sourceId } of rows) {
    batch += `,${JSON.stringify({
      ...toRecord(owner, content),
      own_date: isDated ? content.value.createdAt : "infinity",
      // Stored as JSON, because an id may hold characters that a text column can't, such as NUL.
      source_id: JSON.stringify(sourceId),
      is_bookmark: bookmarkIn(content.value.message) !== undefined,
      place: total,
    })}`;
    total += 1;
    if (batch.length >= BATCH_LENGTH) await flush();
  }
  await flush();
  return total;
};

/**
 * A query for the ids of the rows in `incoming` that aren't duplicates. `once` drops the repeats
 * within the file, and `ranked` numbers the equal rows that remain because their ids differ.
 * `owned` counts the equal contents in the library, both by date and for any date. If it has two,
 * the first two rows are duplicates.
 */
const missing = (owner: OwnerId): SQL => sql`
  with once as (
    select distinct on (1, 2, 3) ${fingerprint} as print, own_date, source_id, id
    from incoming order by 1, 2, 3, id
  ), ranked as (
    select *, row_number() over (partition by print, own_date order by id) as copy from once
  ), owned as (
    select print, coalesce(created_at, 'infinity') as own_date, count(*) as copies
    from (
      select ${fingerprint} as print, created_at from contents
      where user_id = ${owner} and hashtext(message) in (select hashtext(message) from incoming)
    ) alike
    group by grouping sets ((print, created_at), (print))
  )
  select id from ranked left join owned using (print, own_date) where copy > coalesce(copies, 0)`;

/** For a dry run: counts the new rows, and fails as the import would if the library has no room. */
const simulateInsert = async (
  tx: Queries,
  cap: Cap,
  owner: OwnerId,
  fresh: SQL,
): Promise<number> => {
  const [{ count, bytes } = { count: 0, bytes: 0 }] = await tx.execute<{
    count: number;
    bytes: number;
  }>(sql`
    select count(*)::int as count,
      (coalesce(sum(bytes_of(message, tags)), 0) + ${growthOfCopies(owner)})::float as bytes
    from ${fresh}`);
  await cap.impose(tx);
  await tx.execute(sql`savepoint unchanged`);
  await tx.execute(sql`select change_library(${owner}, ${count}, ${bytes}::bigint)`);
  await tx.execute(sql`rollback to savepoint unchanged`);
  return count;
};

export const addMissing = async (
  slow: Pool,
  cap: Cap,
  owner: OwnerId,
  rows: AsyncIterable<Incoming>,
  dryRun: boolean,
  confirm?: () => Promise<unknown>,
): Promise<ImportCounts> => {
  const counts = await slow.transaction(async (tx) => {
    // The client may pause for long while it sends the file. That is harmless, as nothing is locked
    // yet.
    await tx.execute(sql`set local idle_in_transaction_session_timeout = 0`);
    const total = await stage(tx, owner, rows);
    await tx.execute(sql`set local idle_in_transaction_session_timeout to default`);
    // Imports into one library take turns, or two imports of one file would both find its rows
    // missing.
    await tx.execute(
      sql`select pg_advisory_xact_lock(hashtext(${`${project.name} import ${owner}`}))`,
    );
    // Temporary tables have no statistics, so the planner might pick a nested loop, which is
    // quadratic.
    await tx.execute(sql`
      set local enable_seqscan = on; set local enable_nestloop = off;
      set local work_mem = '32MB'; set local jit = off; set local gin_pending_list_limit = '4MB'`);
    const copies = await decideCopies(tx, owner);
    const fresh = sql`(
      select ${columns} from incoming join (${missing(owner)}) missing using (id)
      union all ${ADDED_COPIES}) fresh`;
    if (dryRun) {
      const imported = await simulateInsert(tx, cap, owner, fresh);
      return { imported, duplicates: total - imported, ...copies };
    }
    await lockOwner(tx, owner, copies.superseded > 0 ? "writingTrashOrShares" : "writingContents");
    const changesStored = copies.completed + copies.superseded > 0;
    if (changesStored) await trashSuperseded(tx, owner);
    // The cap is turned on only now, because a content counts twice while it moves to the trash.
    await cap.impose(tx);
    if (changesStored) await completeCopies(tx, owner);
    // With a single statement, the triggers lock the library and its tags only at the very end.
    const { count: imported } = await tx.execute(sql`
      insert into contents (user_id, ${columns})
      select ${owner}, ${columns} from ${fresh} order by created_at, id`);
    await confirm?.();
    return { imported, duplicates: total - imported, ...copies };
  });
  if (!dryRun && counts.imported >= LARGE_IMPORT) {
    // A failure here is harmless: the import is committed, and autovacuum will do the same later.
    const maintenance = [
      // An index-only scan of postings avoids the table only once that has been vacuumed.
      sql`vacuum (skip_locked, index_cleanup off) postings`,
      sql`analyze (skip_locked) contents, postings, tags, content_numbers, bitmaps, duplicates;
        select gin_clean_pending_list('contents_by_text')`,
    ];
    for (const statement of maintenance) await slow.execute(statement).catch(() => {});
  }
  return counts;
};
