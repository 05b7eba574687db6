// The part of an import that concerns links which it meets more than once. The domain decides, a
// batch at a time, and its decisions wait in a temporary table until all are made.
import { type SQL, sql } from "drizzle-orm";
import type { Queries } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { StoredContent } from "../../../domain/contents/content.ts";
import { addCounts, type CopyCounts, noCopies } from "../../../domain/contents/incoming.ts";
import { MAX_COPIES, MAX_COPIES_BYTES, reconcile } from "../../../domain/contents/reconcile.ts";
import { idsFrom, moveIn } from "../trash/moves.ts";
import { COLUMNS, contentOf, ROW, type Row } from "./rows.ts";
import { toRecord } from "./tables.ts";

const BATCH_BYTES = 128 * 1024;

type Linked = Row & { link_key: string };
type Staged = Linked & { is_dated: boolean; source_id: string };

/** Puts the links that have several copies into batches, and gives the batches' numbers. */
const findDoubled = async (tx: Queries, owner: OwnerId): Promise<number[]> => {
  const sizes = sql`select link_key, bytes_of(message, tags) as bytes`;
  await tx.execute(sql`
    create temporary table doubled on commit drop as
    select link_key, (sum(sum(bytes)) over (order by link_key) / ${sql.raw(String(BATCH_BYTES))})::int as batch
    from (
      ${sizes} from incoming where is_bookmark
      union all ${sizes} from contents
      where user_id = ${owner} and link_key in (select link_key from incoming where is_bookmark)
    ) copies group by link_key
    having count(*) between 2 and ${MAX_COPIES} and sum(bytes) <= ${MAX_COPIES_BYTES}`);
  const batches = await tx.execute<{ batch: number }>(sql`select distinct batch from doubled`);
  return batches.map(({ batch }) => batch);
};

const byLink = <T extends Linked>(rows: T[]): Map<string, T[]> => {
  const groups = new Map<string, T[]>();
  for (const row of rows) groups.set(row.link_key, [...(groups.get(row.link_key) ?? []), row]);
  return groups;
};

const decideBatch = async (tx: Queries, owner: OwnerId, batch: number): Promise<CopyCounts> => {
  const inBatch = sql`link_key = any(array(select link_key from doubled where batch = ${batch}))`;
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
    const { counts, ...fates } = reconcile(
      owned,
      rows.map((row) => ({
        content: contentOf(row),
        isDated: row.is_dated,
        sourceId: JSON.parse(row.source_id),
      })),
    );
    total = addCounts(total, counts);
    const seen = ({ id }: StoredContent) => owned.find((one) => one.id === id)?.value.updatedAt;
    for (const [fate, contents] of Object.entries(fates)) {
      records.push(...contents.map((one) => ({ ...toRecord(owner, one), fate, seen: seen(one) })));
    }
  }
  await tx.execute(sql`
    insert into decided
    select * from json_populate_recordset(null::decided, ${JSON.stringify(records)}::text::json)`);
  return total;
};

/** Takes the bookmarks whose links are doubled out of `incoming`, and fills `decided`. */
export const decideCopies = async (tx: Queries, owner: OwnerId): Promise<CopyCounts> => {
  await tx.execute(sql`
    create temporary table decided on commit drop as
    select id, ${COLUMNS}, '' as fate, updated_at as seen from contents with no data`);
  const batches = await findDoubled(tx, owner);
  let total = noCopies();
  if (batches.length === 0) return total;
  await tx.execute(sql`
    create index on doubled (batch); create index on incoming (link_key);
    set local enable_seqscan = off`);
  for (const batch of batches) total = addCounts(total, await decideBatch(tx, owner, batch));
  await tx.execute(sql`set local enable_seqscan = on`);
  return total;
};

export const ADDED_COPIES: SQL = sql`select id, ${COLUMNS} from decided where fate = 'added'`;

/** Locks all the stored copies that are to change, and trashes the superseded ones among them. */
export const trashSuperseded = async (tx: Queries, owner: OwnerId): Promise<void> => {
  // One that someone has edited meanwhile stays as it is.
  const unchanged = (among: SQL) => sql`
    select id from contents
    where user_id = ${owner} and (id, updated_at) in (select id, seen from decided where ${among})`;
  await tx.execute(sql`${unchanged(sql`fate <> 'added'`)} order by id for update`);
  const superseded = await idsFrom(tx, unchanged(sql`fate = 'superseded'`));
  if (superseded.length > 0) await moveIn(tx, owner, superseded);
};

/** The bytes that `completeCopies` will add. */
export const growthOfCopies = (owner: OwnerId): SQL => sql`(
  select coalesce(sum(bytes_of(copy.message, copy.tags) - bytes_of(stored.message, stored.tags)), 0)
  from decided copy join contents stored using (id)
  where stored.user_id = ${owner} and fate = 'completed')`;

export const completeCopies = async (tx: Queries, owner: OwnerId): Promise<void> => {
  await tx.execute(sql`
    update contents set (${COLUMNS}) = (select ${COLUMNS} from (select copy.*) completed)
    from decided copy
    where user_id = ${owner} and fate = 'completed' and (contents.id, contents.updated_at) = (copy.id, seen)`);
};
