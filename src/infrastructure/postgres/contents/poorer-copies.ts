import { type SQL, sql } from "drizzle-orm";
import type { Queries } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { Content } from "../../../domain/contents/content.ts";
import { type Completions, isPoorerCopy } from "../../../domain/contents/incoming.ts";

const BATCH = 50;
/** For one row. Only a library with very many copies of one link has more. */
const MAX_CANDIDATES = 5;

type Pair = { n: number; isDated: boolean; stored: Content; row: Content };

const iso = (column: string): SQL =>
  sql.raw(`to_char(${column} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`);

const asJson = (table: string): SQL => sql`json_build_object(
  'message', ${sql.raw(table)}.message, 'tags', ${sql.raw(table)}.tags,
  'createdAt', ${iso(`${table}.created_at`)})`;

/** Pairs each missing row with the contents that have its link, and that no row equals. */
const findCandidates = (tx: Queries, owner: OwnerId, missing: SQL) =>
  tx.execute(sql`
    create temporary table pairs on commit drop as
    select (row_number() over (order by row_id, rank))::int as n, row_id, content_id from (
      select i.id as row_id, c.id as content_id,
        row_number() over (partition by i.id order by c.created_at, c.id) as rank
      from (
        select id, created_at, message, tag_keys, split_part(message, e'\n', line) as url
        from contents, generate_series(1, 2) line where user_id = ${owner}
      ) c
      join incoming i on i.url = c.url and c.tag_keys <@ i.tag_keys
      where i.id in (${missing}) and not exists (
        select from incoming twin where twin.message = c.message and twin.tag_keys = c.tag_keys
          and twin.own_date in (c.created_at, 'infinity'))
    ) ranked where rank <= ${sql.raw(String(MAX_CANDIDATES))}`);

/**
 * Fills the temporary table `copies` with the staged rows that have a poorer copy in the library,
 * and completes those copies that are unedited.
 */
export const completeCopies = async (
  tx: Queries,
  owner: OwnerId,
  missing: SQL,
  dryRun: boolean,
): Promise<Completions> => {
  const { count: pairs } = await findCandidates(tx, owner, missing);
  await tx.execute(sql`
    create index on pairs (n); create index on incoming (id);
    create temporary table copies (row_id uuid unique, content_id uuid unique) on commit drop`);
  for (let done = 0; done < pairs; done += BATCH) {
    const batch = await tx.execute<Pair>(sql`
      select n,
        (select own_date <> 'infinity' from incoming where id = row_id) as "isDated",
        (select ${asJson("i")} from incoming i where id = row_id) as row,
        (select ${asJson("c")} from contents c where user_id = ${owner} and id = content_id) as stored
      from pairs where n > ${done} and n <= ${done + BATCH}`);
    const found = batch.filter(
      ({ stored, row, isDated }) => stored && isPoorerCopy(stored, row, isDated),
    );
    await tx.execute(sql`
      insert into copies select row_id, content_id from pairs
      where n = any(${sql.param(found.map(({ n }) => n))}::int[]) order by n on conflict do nothing`);
  }

  const unedited = sql`c.user_id = ${owner} and c.id = content_id and c.updated_at = c.created_at`;
  const date = sql`least(i.own_date, c.created_at)`;
  const countOf = async (from: SQL) =>
    (await tx.execute<{ count: number }>(sql`select count(*)::int from ${from}`))[0]?.count ?? 0;
  const completed = await countOf(sql`copies, contents c where ${unedited}`);
  if (!dryRun && completed > 0) {
    await tx.execute(sql`
      update contents c set (message, tags, tag_keys, search_key, created_at, updated_at) =
        (i.message, i.tags, i.tag_keys, i.search_key, ${date}, ${date})
      from copies join incoming i on i.id = row_id where ${unedited}`);
  }
  return { completed, leftAsEdited: (await countOf(sql`copies`)) - completed };
};
