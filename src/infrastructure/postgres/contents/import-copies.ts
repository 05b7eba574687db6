// The part of an import that deals with links which occur more than once, in the file or in the
// library. Their copies are fetched in batches, and the domain's `reconcile` decides about each
// link. Its decisions are collected in the temporary table `decided`, and applied once all are
// made.
import { type SQL, sql } from "drizzle-orm";
import type { Queries } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { StoredContent } from "../../../domain/contents/content.ts";
import { addCounts, type CopyCounts, noCopies } from "../../../domain/contents/incoming.ts";
import { MAX_COPIES, MAX_COPIES_BYTES, reconcile } from "../../../domain/contents/reconcile.ts";
import { moveToTrash } from "../trash/moves.ts";
import { COLUMNS, contentOf, idsFrom, ROW, type Row } from "./rows.ts";
import { toRecord } from "./tables.ts";

const BATCH_BYTES = 128 * 1024;

type Linked = Row & { link_key: string };
type Staged = Linked & { is_dated: boolean; source_id: string };

/**
 * Lists the repeated links in the temporary table `repeated_links`, in batches of about
 * `BATCH_BYTES` of text. Gives the batches' numbers.
 */
const findRepeatedLinks = async (tx: Queries, owner: OwnerId): Promise<number[]> => {
  const sizes = sql`select link_key, bytes_of(message, tags) as bytes`;
  await tx.execute(sql`
    create temporary table repeated_links on commit drop as
    select link_key, (sum(sum(bytes)) over (order by link_key) / ${sql.raw(String(BATCH_BYTES))})::int as batch
    from (
      ${sizes} from incoming where is_bookmark
      union all ${sizes} from contents
      where user_id = ${owner} and link_key in (select link_key from incoming where is_bookmark)
    ) copies group by link_key
    having count(*) between 2 and ${MAX_COPIES} and sum(bytes) <= ${MAX_COPIES_BYTES}`);
  const batches = await tx.execute<{ batch: number }>(
    sql`select distinct batch from repeated_links`,
  );
  return batches.map(({ batch }) => batch);
};

const byLink = <T extends Linked>(rows: T[]): Map<string, T[]> => {
  const groups = new Map<string, T[]>();
  for (const row of rows) groups.set(row.link_key, [...(groups.get(row.link_key) ?? []), row]);
  return groups;
};

/**
 * Reconciles the links of one batch. Each decision records the `updated_at` that it was based on as
 * `seen`, so that a later edit is not overwritten.
 */
const decideBatch = async (tx: Queries, owner: OwnerId, batch: number): Promise<CopyCounts> => {
  const inBatch = sql`link_key = any(array(select link_key from repeated_links where batch = ${batch}))`;
  const staged = await tx.execute<Staged>(sql`
    with taken as (delete from incoming where is_bookmark and ${inBatch} returning *)
    select ${ROW}, link_key, own_date <> 'infinity' as is_dated, source_id from taken order by place`);
  const stored = byLink(
    await tx.execute<Linked>(sql`
      select ${ROW}, link_key from contents where user_id = ${owner} and ${inBatch}
      order by link_key, created_at, id`),
  );

  let total = noCopies();
  const records: object[] = [];
  for (const [link, rows] of byLink(staged)) {
    const owned = (stored.get(link) ?? []).map(contentOf);
    const { counts, ...actions } = reconcile(
      owned,
      rows.map((row) => ({
        content: contentOf(row),
        isDated: row.is_dated,
        sourceId: JSON.parse(row.source_id),
      })),
    );
    total = addCounts(total, counts);
    const seen = ({ id }: StoredContent) => owned.find((one) => one.id === id)?.value.updatedAt;
    for (const [action, contents] of Object.entries(actions)) {
      records.push(
        ...contents.map((one) => ({ ...toRecord(owner, one), action, seen: seen(one) })),
      );
    }
  }
  await tx.execute(sql`
    insert into decided
    select * from json_populate_recordset(null::decided, ${JSON.stringify(records)}::text::json)`);
  return total;
};

/** Takes the bookmarks with repeated links out of `incoming`, and fills `decided`. */
export const decideCopies = async (tx: Queries, owner: OwnerId): Promise<CopyCounts> => {
  await tx.execute(sql`
    create temporary table decided on commit drop as
    select id, ${COLUMNS}, '' as action, updated_at as seen from contents with no data`);
  const batches = await findRepeatedLinks(tx, owner);
  let total = noCopies();
  if (batches.length === 0) return total;
  await tx.execute(sql`
    create index on repeated_links (batch); create index on incoming (link_key);
    set local enable_seqscan = off`);
  for (const batch of batches) total = addCounts(total, await decideBatch(tx, owner, batch));
  await tx.execute(sql`set local enable_seqscan = on`);
  return total;
};

/** A query for the copies that become new contents. */
export const ADDED_COPIES: SQL = sql`select id, ${COLUMNS} from decided where action = 'added'`;

/** Locks all the stored copies that are to change, and trashes the superseded ones among them. */
export const trashSuperseded = async (tx: Queries, owner: OwnerId): Promise<void> => {
  // A content that was edited after the decision stays as it is.
  const unchanged = (among: SQL) => sql`
    select id from contents
    where user_id = ${owner} and (id, updated_at) in (select id, seen from decided where ${among})`;
  await tx.execute(sql`${unchanged(sql`action <> 'added'`)} order by id for update`);
  const superseded = await idsFrom(tx, unchanged(sql`action = 'superseded'`));
  if (superseded.length > 0) await moveToTrash(tx, owner, superseded);
};

/** A subquery for the bytes by which `completeCopies` will grow the library. */
export const growthOfCopies = (owner: OwnerId): SQL => sql`(
  select coalesce(sum(bytes_of(copy.message, copy.tags) - bytes_of(stored.message, stored.tags)), 0)
  from decided copy join contents stored using (id)
  where stored.user_id = ${owner} and action = 'completed')`;

/** Writes the completed copies over their stored contents, unless those were edited meanwhile. */
export const completeCopies = async (tx: Queries, owner: OwnerId): Promise<void> => {
  await tx.execute(sql`
    update contents set (${COLUMNS}) = (select ${COLUMNS} from (select copy.*) completed)
    from decided copy
    where user_id = ${owner} and action = 'completed' and (contents.id, contents.updated_at) = (copy.id, seen)`);
};
