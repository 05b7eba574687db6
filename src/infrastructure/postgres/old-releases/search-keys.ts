// Fills in the loose, title, link and site keys of contents that an old release stored. A migration
// can't do that, because SQL can't compute them.
import type { Sql, TransactionSql } from "postgres";
import { READ_COMMITTED, withoutTimeouts } from "#kit/postgres";
import type { Logger } from "#kit/runtime";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { ContentId, Draft } from "../../../domain/contents/content.ts";
import { searchKeysOf } from "../../../domain/contents/query/search-key.ts";
import { digestOfLink } from "../contents/tables.ts";

const BATCH_ROWS = 2000;
const BATCH_BYTES = 2 ** 20;
const LOG_EVERY_MS = 10_000;

/**
 * These triggers maintain tags, sizes and bitmaps. None of those change here, and the triggers
 * would take most of the time, so they are off during the update.
 */
const SKIPPED_TRIGGERS = ["index_updated", "map_updated"];

type Table = "contents" | "trash";
type Place = { user_id: OwnerId; id: ContentId };

const fillBatch = async (tx: TransactionSql, table: Table, after?: Place): Promise<Place[]> => {
  await withoutTimeouts(tx);
  await tx`set local enable_seqscan = off`;
  await tx`lock table ${tx(table)} in share row exclusive mode`;
  const rows = await tx<(Place & Draft)[]>`
    select user_id, id, message, tags from (
      select *, sum(bytes) over (order by user_id, id) - bytes as before from (
        select user_id, id, message, tags, bytes_of(message, tags) as bytes from ${tx(table)}
        where title_key is null ${after ? tx`and (user_id, id) > (${after.user_id}, ${after.id})` : tx``}
        order by user_id, id limit ${BATCH_ROWS} for update skip locked) batch
    ) sized where before < ${BATCH_BYTES} order by user_id, id`;
  const keys = rows.map(({ user_id, id, message, tags }) => {
    const { looseKey, titleKey, linkKey, siteKey } = searchKeysOf(message, tags);
    return {
      owner: user_id,
      content: id,
      loose: looseKey,
      title: titleKey,
      link: digestOfLink(linkKey),
      site: siteKey,
    };
  });
  const triggers = table === "contents" ? SKIPPED_TRIGGERS : [];
  for (const name of triggers) await tx`alter table contents disable trigger ${tx(name)}`;
  await tx`
    update ${tx(table)} set (loose_key, title_key, link_key, site_key) = (loose, title, link, site)
    from json_to_recordset(${JSON.stringify(keys)}::text::json)
      as keys (owner uuid, content uuid, loose text, title text, link uuid, site text)
    where user_id = owner and id = content`;
  for (const name of triggers) await tx`alter table contents enable trigger ${tx(name)}`;
  return rows;
};

/** Commits a batch at a time, so a start that is interrupted goes on from there the next time. */
export const fillSearchKeys = async (client: Sql, log: Logger): Promise<void> => {
  for (const table of ["contents", "trash"] as const) {
    const [{ total }] = await client<[{ total: number }]>`
      select count(*)::int as total from ${client(table)} where title_key is null`;
    if (total === 0) continue;
    let [done, logAt] = [0, 0];
    let last: Place | undefined;
    do {
      if (performance.now() >= logAt) {
        log.info(
          { table, done, total },
          "Computing search keys. It is safe to stop and start again",
        );
        logAt = performance.now() + LOG_EVERY_MS;
      }
      const filled = await client.begin(`${READ_COMMITTED} read write`, (tx) =>
        fillBatch(tx, table, last),
      );
      done += filled.length;
      last = filled.at(-1);
    } while (last);
    // A failure here is harmless: the keys are committed, and autovacuum will do the same later.
    await client`vacuum (analyze, skip_locked) ${client(table)}`.catch(() => {});
  }
};
