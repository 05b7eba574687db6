import { type SQL, sql } from "drizzle-orm";
import type { UserId } from "../../../../domain/accounts/user.ts";
import type { Content, ContentId, StoredContent } from "../../../../domain/contents/content.ts";
import type { Listing } from "../../../../domain/contents/content-repository.ts";
import { conditionsOf } from "../../../../domain/contents/query/query.ts";
import { type Pool, prepare } from "../../pool.ts";
import { filterOf, joinedBy } from "./filter.ts";
import { leadingTags } from "./leading-tags.ts";

type Order = Listing["order"];
type Row = Content & { id: ContentId };

const { placeholder } = sql;
const user = sql`${placeholder("user")}::uuid`;

// As a subquery, the limit is hidden from the planner. It then prefers a plan that starts fast, an
// ordered walk of the index, whatever the statistics say and however often the plan is reused.
const limit = sql`(select ${placeholder("limit")}::int)`;

/** A position before every content. */
export const startOf = (order: Order): { createdAt: string; id: string } => ({
  createdAt: order === "newest" ? "infinity" : "-infinity",
  id: "00000000-0000-0000-0000-000000000000",
});

const sorted = (order: Order, id: SQL = sql`id`): SQL =>
  order === "newest" ? sql`order by created_at desc, ${id} desc` : sql`order by created_at, ${id}`;

const pastCursor = (order: Order, id: SQL = sql`id`): SQL =>
  sql`(created_at, ${id}) ${sql.raw(order === "newest" ? "<" : ">")}
    (${placeholder("createdAt")}::timestamptz, ${placeholder("id")}::uuid)`;

const iso = (column: string): SQL =>
  sql.raw(`to_char(${column} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`);

const columns = sql`id, message, tags, ${iso("created_at")} as "createdAt",
  ${iso("updated_at")} as "updatedAt"`;

/** Leaves the choice of index to PostgreSQL: by time, or by text for a rare word. */
const fromContents = (order: Order, filter: SQL, size: SQL): SQL => sql`
  select ${columns} from contents
  where user_id = ${user} and ${pastCursor(order)} and ${filter}
  ${sorted(order)} limit ${size}`;

/** Walks one tag's postings until the page is full. `offset 0` keeps the join a lookup per row. */
const fromPostings = (order: Order, key: SQL, filter: SQL, period: SQL = sql`true`): SQL => sql`
  select ${columns}
  from (
    select content_id, created_at from postings
    where user_id = ${user} and tag_key = ${key}
      and ${pastCursor(order, sql`content_id`)} and ${period}
  ) posting, lateral (
    select id, message, tags, tag_keys, search_key, updated_at from contents
    where user_id = ${user} and created_at = posting.created_at and id = posting.content_id
    offset 0
  ) content
  where ${filter}
  ${sorted(order, sql`content_id`)} limit ${limit}`;

/** Takes the best page out of a page for each tag. */
const fromEachTag = ({ order, query }: Listing, keys: SQL): SQL => {
  const bounds = conditionsOf(query).filter(({ kind }) => kind === "after" || kind === "before");
  const period = joinedBy("and", bounds.map(filterOf));
  const direction = sql.raw(order === "newest" ? "desc" : "asc");
  return sql`
    select distinct on ("createdAt" collate "C", id) page.*
    from (${keys}) lead, lateral (${fromPostings(order, sql`lead.key`, filterOf(query), period)}) page
    order by "createdAt" collate "C" ${direction}, id ${direction} limit ${limit}`;
};

const wantedKeys = sql`${placeholder("keys")}::text[]`;

// A tag that nobody has used counts as the rarest, and ends the search at once.
const rarestKey = sql`(
  select wanted from unnest(${wantedKeys}) wanted
  order by (select count from tags where user_id = ${user} and key = wanted) nulls first limit 1)`;

/** The statements for the commonest pages. The benchmark's baselines run them too. */
export const commonPages = (order: Order): { unfiltered: SQL; byTags: SQL } => ({
  unfiltered: fromContents(order, sql`true`, limit),
  byTags: fromPostings(order, rarestKey, sql`tag_keys @> ${wantedKeys}`),
});

export const pageReader = (
  db: Pool,
): ((user: UserId, listing: Listing) => Promise<StoredContent[]>) => {
  const prepareFor = (order: Order) => {
    const { unfiltered, byTags } = commonPages(order);
    return { unfiltered: prepare<Row>(db, unfiltered), byTags: prepare<Row>(db, byTags) };
  };
  const prepared = { newest: prepareFor("newest"), oldest: prepareFor("oldest") };

  const oneOffPage = async (user: UserId, listing: Listing) => {
    const { order, query } = listing;
    const keys = await leadingTags(db, user, query);
    const page = keys
      ? fromEachTag(listing, keys)
      : fromContents(order, filterOf(query), sql`${listing.limit}`);
    return prepare<Row>(db, page, { reused: false });
  };

  return async (user, listing) => {
    const { query, order, after, limit } = listing;
    const conditions = conditionsOf(query);
    const keys = conditions.flatMap((condition) => (condition.kind === "tag" ? condition.key : []));
    const run =
      keys.length < conditions.length
        ? await oneOffPage(user, listing)
        : prepared[order][keys.length > 0 ? "byTags" : "unfiltered"];
    const { createdAt, id } = after ?? startOf(order);
    const rows = await run({ user, keys, createdAt, id, limit });
    return rows.map(({ id, message, tags, createdAt, updatedAt }) => ({
      id,
      value: { message, tags, createdAt, updatedAt },
    }));
  };
};
