// Counts the contents that match a query, in the cheapest way that the query allows. The totals of
// a library and of each tag are stored, and other filters of tags use the bitmaps. Any other query
// has to read its matches.
import { sql } from "drizzle-orm";
import { type Pool, prepare } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import { isByTags, type Query, tagKeysIn } from "../../../domain/contents/query/query.ts";
import { bitsOfAllKeys, countOfBits, matchingBits } from "./bitmaps.ts";
import { selectionOf } from "./selection.ts";

type Count = { count: number };

export type Counter = (owner: OwnerId, query: Query, signal?: AbortSignal) => Promise<number>;

const { placeholder } = sql;

export const contentCounter = (db: Pool): Counter => {
  const own = sql`user_id = ${placeholder("owner")}`;
  const ofLibrary = prepare<Count>(db, sql`select total as count from libraries where ${own}`);
  const ofTag = prepare<Count>(
    db,
    sql`select count from tags where ${own} and key = ${placeholder("key")}`,
  );
  const ofAllTags = prepare<Count>(db, countOfBits(bitsOfAllKeys));

  const rowsFor = async (owner: OwnerId, query: Query, signal?: AbortSignal) => {
    if (isByTags(query)) {
      const keys = tagKeysIn(query);
      if (keys.length === 0) return ofLibrary({ owner });
      return keys.length === 1
        ? ofTag({ owner, key: keys[0] })
        : ofAllTags({ owner, keys }, signal);
    }
    const bits = matchingBits(owner, query);
    const count = bits
      ? countOfBits(bits)
      : sql`select count(*)::int from contents where ${await selectionOf(db, owner, query)}`;
    return prepare<Count>(db, count, { reused: false })({}, signal);
  };
  return async (owner, query, signal) => (await rowsFor(owner, query, signal))[0]?.count ?? 0;
};
