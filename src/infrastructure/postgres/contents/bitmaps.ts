// Builds the SQL that counts by tags without reading any content.
//
// Each content has a number within its library. The table `bitmaps` has a row for each tag and each
// block of 4,096 numbers, in which a bit is set if the content with that number has the tag. The
// keys ALL and UNTAGGED have such rows too. So `and`, `or` and `not` of tags are bit operations on
// each block, and the number of matches is the number of set bits.
import { type SQL, sql } from "drizzle-orm";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { Query } from "../../../domain/contents/query/query.ts";
import { escapeLike, joinedBy } from "./filter.ts";
import { hiddenParam } from "./parameters.ts";

const BLOCK = sql.raw("4096");
const NONE = sql`0::bit(${BLOCK})`;
const ALL = sql`tag_key = 'ALL'`;
const UNTAGGED = sql`tag_key = 'UNTAGGED'`;

/**
 * Each tag in a filter adds an aggregate and a level of nesting. Larger filters don't use bitmaps.
 */
const MAX_TERMS = 100;

/**
 * `bits` is an expression for one block's matches, and `rows` selects the bitmap rows that it
 * reads.
 */
type Bits = { bits: SQL; rows: SQL[] };

/** The contents that are in any of these bitmap rows. */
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

const complementOf = (bits: Bits): Bits => combined("& ~", [unionOf(ALL), bits]);

/** Translates a query into bit operations. It is undefined if the query asks for more than tags. */
const bitsOf = (query: Query): Bits | undefined => {
  switch (query.kind) {
    case "tag":
      return unionOf(sql`tag_key = ${query.key}`);
    case "tagPrefix":
      return query.key === ""
        ? complementOf(unionOf(UNTAGGED))
        : unionOf(sql`tag_key like ${`${escapeLike(query.key)}%`}`);
    case "untagged":
      return unionOf(UNTAGGED);
    case "not": {
      const operand = bitsOf(query.operand);
      return operand && complementOf(operand);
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

/**
 * A query for the matches as rows of `block` and `bits`, or undefined if bitmaps can't find them.
 */
export const matchingBits = (owner: OwnerId, query: Query): SQL | undefined => {
  const found = bitsOf(query);
  if (!found || found.rows.filter((rows) => rows !== ALL).length > MAX_TERMS) return undefined;
  return sql`
    select * from (
      select block, ${found.bits} as bits from bitmaps
      where user_id = ${owner} and ${joinedBy("or", [...new Set(found.rows)])} group by block offset 0
    ) blocks where bits <> ${NONE}`;
};

/**
 * Like `matchingBits`, for the contents that have every tag in the parameter `keys`. Its text is
 * fixed, so it can be prepared. No key may be given twice.
 */
export const bitsOfAllKeys: SQL = sql`
  select block, bit_and(bits) as bits from bitmaps
  where user_id = ${hiddenParam("owner", "uuid")}
    and tag_key = any(${hiddenParam("keys", "text[]")}::text[])
  group by block having count(*) = cardinality(${hiddenParam("keys", "text[]")})`;

export const countOfBits = (matches: SQL): SQL =>
  sql`select coalesce(sum(bit_count(bits)), 0)::int as count from (${matches}) matches`;

/**
 * A query for the numbers of the matches. It splits each block's bits at the ones, and adds up the
 * lengths of the pieces to get their positions. The last piece ends at no bit, and is left out.
 */
const numbersOf = (matches: SQL): SQL => sql`
  select block * ${BLOCK} + place from (${matches}) matches, lateral (
    select (sum(length(zeros) + 1) over (order by n))::int - 1 as place
    from string_to_table(bits::text, '1') with ordinality run (zeros, n)) ones
  where place < ${BLOCK}`;

/**
 * The matches as a condition on `contents`. `number > 0` lets the partial index on numbers be used.
 */
export const selectionOfBits = (owner: OwnerId, matches: SQL): SQL => sql`
  user_id = ${owner} and id = any(array(
    select content_id from content_numbers
    where user_id = ${owner} and number > 0 and number = any(array(${numbersOf(matches)}))))`;

/** A query for the matches as one array of bits by block, with null for a block without matches. */
export const bitsByBlock = (owner: OwnerId, matches: SQL): SQL => sql`
  select array_agg(bits order by block)
  from generate_series(0, (select number / ${BLOCK} from last_numbers where user_id = ${owner})) block
  left join (${matches}) matches using (block)`;

/** A query for how many of the matches in a `bitsByBlock` array have the tag with this key. */
export const countAmong = (owner: OwnerId, byBlock: SQL, key: SQL): SQL => sql`
  select coalesce(sum(bit_count(bits & (${byBlock})[block + 1])), 0)::int as count
  from bitmaps where user_id = ${owner} and tag_key = ${key}`;
