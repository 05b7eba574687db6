// Each tag has a bit for each content, in blocks of 4,096 numbers (see schema.sql). A filter of tags
// is then a few operations on each block, and no content is read.
import { type SQL, sql } from "drizzle-orm";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { Query } from "../../../domain/contents/query/query.ts";
import { joinedBy, literally } from "./filter.ts";
import { hidden } from "./page-sql.ts";

const BLOCK = sql.raw("4096");
const NONE = sql`0::bit(${BLOCK})`;
const ALL = sql`tag_key = 'ALL'`;
const UNTAGGED = sql`tag_key = 'UNTAGGED'`;

/** Each is an aggregate of its own, and a level of one expression. */
const MAX_TERMS = 100;

/** One block's matches as an expression, and the conditions on `bitmaps` for the rows that it needs. */
type Bits = { bits: SQL; rows: SQL[] };

const unionOf = (rows: SQL): Bits => ({
  bits: sql`coalesce(bit_or(bits) filter (where ${rows}), ${NONE})`,
  rows: [rows],
});

const combined = (operator: "&" | "|" | "& ~", operands: Bits[]): Bits => ({
  bits: sql`(${sql.join(
    operands.map(({ bits }) => bits),
    sql.raw(` ${operator} `),
  )})`,
  rows: operands.flatMap(({ rows }) => rows),
});

const without = (bits: Bits): Bits => combined("& ~", [unionOf(ALL), bits]);

const bitsOf = (query: Query): Bits | undefined => {
  switch (query.kind) {
    case "tag":
      return unionOf(sql`tag_key = ${query.key}`);
    case "tagPrefix":
      return query.key === ""
        ? without(unionOf(UNTAGGED))
        : unionOf(sql`tag_key like ${`${literally(query.key)}%`}`);
    case "untagged":
      return unionOf(UNTAGGED);
    case "not": {
      const operand = bitsOf(query.operand);
      return operand && without(operand);
    }
    case "and":
    case "or": {
      const operands = query.operands.map(bitsOf);
      if (operands.length === 0 || !operands.every((one) => one !== undefined)) return undefined;
      return combined(query.kind === "and" ? "&" : "|", operands);
    }
    default:
      return undefined;
  }
};

/** A query for the `block` and `bits` of the matches, if they depend on tags alone. */
export const matchingBits = (owner: OwnerId, query: Query): SQL | undefined => {
  const found = bitsOf(query);
  if (!found || found.rows.filter((rows) => rows !== ALL).length > MAX_TERMS) return undefined;
  return sql`
    select * from (
      select block, ${found.bits} as bits from bitmaps
      where user_id = ${owner} and ${joinedBy("or", [...new Set(found.rows)])} group by block offset 0
    ) blocks where bits <> ${NONE}`;
};

/** The same for the contents that have all of `keys`, which must differ from each other. */
export const bitsOfAllKeys: SQL = sql`
  select block, bit_and(bits) as bits from bitmaps
  where user_id = ${hidden("owner", "uuid")}
    and tag_key = any(${hidden("keys", "text[]")}::text[])
  group by block having count(*) = cardinality(${hidden("keys", "text[]")})`;

export const countOfBits = (matches: SQL): SQL =>
  sql`select coalesce(sum(bit_count(bits)), 0)::int as count from (${matches}) matches`;

/** Each run of zeros ends at a set bit, but for a block's last. */
const numbersOf = (matches: SQL): SQL => sql`
  select block * ${BLOCK} + place from (${matches}) matches, lateral (
    select (sum(length(zeros) + 1) over (order by n))::int - 1 as place
    from string_to_table(bits::text, '1') with ordinality run (zeros, n)) ones
  where place < ${BLOCK}`;

/** The matches as a condition on `contents`. */
export const selectionOfBits = (owner: OwnerId, matches: SQL): SQL => sql`
  user_id = ${owner} and id = any(array(
    select content_id from content_numbers
    where user_id = ${owner} and number > 0 and number = any(array(${numbersOf(matches)}))))`;

/** The matches as an array with an element for each block, which is null if it has none. */
export const bitsByBlock = (owner: OwnerId, matches: SQL): SQL => sql`
  select array_agg(bits order by block)
  from generate_series(0, (select number / ${BLOCK} from last_numbers where user_id = ${owner})) block
  left join (${matches}) matches using (block)`;

/** How many contents in such an array have the tag with this key. */
export const countAmong = (owner: OwnerId, byBlock: SQL, key: SQL): SQL => sql`
  select coalesce(sum(bit_count(bits & (${byBlock})[block + 1])), 0)::int as count
  from bitmaps where user_id = ${owner} and tag_key = ${key}`;
