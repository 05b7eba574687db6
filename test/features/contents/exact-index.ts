import { expect } from "vitest";
import { toRecord } from "../../../src/infrastructure/postgres/contents/tables.ts";
import { query } from "../../support/database.ts";

const KEYS = `tag_keys, search_key, loose_key, title_key, site_key,
  replace(link_key::text, '-', '') as link_key`;

/** Recomputes every derived table and search key from the contents, and expects no difference. */
export const expectExactIndex = async (database) => {
  const differences = await query(
    database,
    `with uses as (select user_id, created_at, id, unnest(tag_keys) collate "C" as key,
        signature_of(tag_keys) from contents),
      counts as (select user_id, key, count(*) from uses group by 1, 2),
      kept as (select user_id, id, 1 as counted, message, tags from contents
        union all select user_id, id, 0, message, tags from trash),
      marks as (select user_id, id, key from uses
        union all select user_id, id, 'ALL' from contents
        union all select user_id, id, 'UNTAGGED' from contents where tags = '{}'),
      blocks as (
        select user_id, key, number / 4096, bit_or(B'1'::bit(4096) >> (number % 4096))
        from marks left join (select user_id, content_id as id, number from content_numbers) numbers
          using (user_id, id) group by 1, 2, 3)
    (select 'posting ' || key from (table uses except table postings) missing)
    union all (select 'posting ' || tag_key from (table postings except table uses) surplus)
    union all (select 'count ' || key from counts full join tags using (user_id, key)
      where counts.count is distinct from tags.count)
    union all (select 'library ' || user_id from libraries full join (
        select user_id, sum(counted) as count, sum(bytes_of(message, tags)) from kept group by 1
      ) real using (user_id) where (total, bytes) is distinct from (count, sum))
    union all (select 'bitmap ' || key from (table blocks except table bitmaps) missing)
    union all (select 'bitmap ' || tag_key from (table bitmaps except table blocks) surplus)
    union all (select 'duplicate ' || id from (
      select id, created_at, user_id, count(link_key) over (partition by user_id, link_key) > 1 as is_due
      from contents) due
      full join (select user_id, created_at, content_id as id, true as is_there from duplicates) marked
      using (user_id, created_at, id) where coalesce(is_due, false) <> coalesce(is_there, false))
    union all (select 'number of ' || content_id from content_numbers given
      where (user_id, content_id) not in (select user_id, id from kept)
        or number > coalesce((select number from last_numbers where user_id = given.user_id), 0))`,
  );
  expect(differences).toEqual([]);

  const rows = await query(
    database,
    `select message, tags, ${KEYS} from contents union all select message, tags, ${KEYS} from trash`,
  );
  for (const { message, tags, ...stored } of rows) {
    expect(toRecord("", { value: { message, tags } })).toMatchObject(stored);
  }
};
