import { and, asc, desc, gt, lt, type Placeholder, type SQL, type SQLWrapper } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import type { Listed, ListRequest } from "../domain/list.ts";
import { type AsyncResult, err, ok, type Result } from "../domain/result.ts";
import type { Stamped } from "../domain/stamped.ts";
import type { StorageError, WriteError } from "../domain/storage-error.ts";
import { codeOf } from "../runtime/fatal-error.ts";
import { attempt, attemptResult, driverErrorOf, FOREIGN_KEY_VIOLATION } from "./failures.ts";
import { columnOf, conditionOn, termsOf } from "./filter.ts";
import { foreignKeysOf, uniqueKeysOf } from "./keys.ts";
import type { Pool } from "./pool.ts";
import type { Table } from "./table.ts";

const UNIQUE_VIOLATION = "23505";

const violationOf = (table: PgTable, thrown: unknown): WriteError | undefined => {
  const error = driverErrorOf(thrown);
  const isBroken = ({ name }: { name?: string }) =>
    name === Reflect.get(Object(error), "constraint_name");
  if (codeOf(error) === FOREIGN_KEY_VIOLATION) return foreignKeysOf(table).find(isBroken)?.failure;
  if (codeOf(error) !== UNIQUE_VIOLATION) return undefined;
  return uniqueKeysOf(table).find(isBroken)?.failure ?? { kind: "AlreadyTaken", fields: [] };
};

type Failed = Result<never, unknown>;

/** The failure to return if a query finds no row, or a function that works out which failure. */
type IfMissing<Missing> = Missing | (() => Promise<Missing>);

const firstRow = async <Row, Missing extends Failed>(
  query: PromiseLike<Row[]>,
  missing: IfMissing<Missing> | undefined,
): Promise<Result<Row, never> | Missing> => {
  const [row] = await query;
  if (row !== undefined) return ok(row);
  if (!missing) throw new Error("The query gave no row, and no failure was named for that.");
  return typeof missing === "function" ? missing() : missing;
};

/**
 * Runs a query, such as a `select` or a `delete` with `returning()`, and returns its first row. If
 * there is no row, it returns the failure `missing`.
 */
export const oneRow = <Row, Missing extends Failed = never>(
  query: PromiseLike<Row[]>,
  missing?: IfMissing<Missing>,
): Promise<Result<Row, StorageError> | NoInfer<Missing>> =>
  attemptResult(() => firstRow(query, missing));

/**
 * Like `oneRow`, for an `insert` or an `update`. A violated unique or foreign key of the table
 * becomes a failure that names the field.
 */
export const writeRow = <Row, Missing extends Failed = never>(
  table: PgTable,
  query: PromiseLike<Row[]>,
  missing?: IfMissing<Missing>,
): Promise<Result<Row, WriteError> | NoInfer<Missing>> =>
  attemptResult(async () => {
    try {
      return await firstRow(query, missing);
    } catch (thrown) {
      const violation = violationOf(table, thrown);
      if (violation) return err(violation);
      throw thrown;
    }
  });

type Bounds = {
  order: "oldest" | "newest";
  after: string | Placeholder | undefined;
  limit: number | Placeholder;
};

/** The query for one page of the rows that meet a condition, in the order of their ids. */
export const selectPage = (
  db: Pool,
  table: PgTable,
  condition: SQL | undefined,
  { order, after, limit }: Bounds,
): SQLWrapper & PromiseLike<object[]> => {
  const id = columnOf(table, "id");
  const [isBeyond, inOrder] = order === "newest" ? [lt, desc] : [gt, asc];
  return db
    .select()
    .from(table)
    .where(and(condition, after ? isBeyond(id, after) : undefined))
    .orderBy(inOrder(id))
    .limit(limit);
};

/** Lists the rows that the request's filter selects, among those that meet the condition. */
export const listRows = <Row extends Stamped>(
  db: Pool,
  rows: Table<Row>,
  { filter, order, after, limit, count }: NoInfer<ListRequest<Row>>,
  condition?: SQL,
): AsyncResult<Listed<Row>, StorageError> =>
  attempt(async () => {
    // Drizzle can't follow the columns of a table whose rows are a type parameter.
    const table = rows as PgTable;
    const selected = and(condition, ...termsOf(table, filter).map((term) => conditionOn(term)));
    const items = await selectPage(db, table, selected, { order, after, limit });
    return { items: items as Row[], total: count ? await db.$count(table, selected) : undefined };
  });
