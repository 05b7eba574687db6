import { and, arrayContains, asc, desc, eq, gt, isNull, lt, type SQL } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { Listed, ListRequest } from "../domain/list.ts";
import { type AsyncResult, err, ok, type Result } from "../domain/result.ts";
import type { Stamped } from "../domain/stamped.ts";
import type { StorageError, WriteError } from "../domain/storage-error.ts";
import { codeOf } from "../runtime/fatal-error.ts";
import { attempt, attemptResult, driverErrorOf, FOREIGN_KEY_VIOLATION } from "./failures.ts";
import { columnOf, termsOf } from "./filter.ts";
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

/** What to answer if a query finds no row: a failure, or the way to find out which. */
type IfMissing<Missing> = Missing | (() => Promise<Missing>);

const firstOf = async <Row, Missing extends Failed>(
  query: PromiseLike<Row[]>,
  missing: IfMissing<Missing> | undefined,
): Promise<Result<Row, never> | Missing> => {
  const [row] = await query;
  if (row !== undefined) return ok(row);
  if (!missing) throw new Error("The query gave no row, and no failure was named for that.");
  return typeof missing === "function" ? missing() : missing;
};

/** Runs a query for one row, such as a `select`, or a `delete` with `returning()`. */
export const oneRow = <Row, Missing extends Failed = never>(
  query: PromiseLike<Row[]>,
  missing?: IfMissing<Missing>,
): Promise<Result<Row, StorageError> | NoInfer<Missing>> =>
  attemptResult(() => firstOf(query, missing));

/**
 * The same for an `insert` or an `update`. Breaking one of the table's unique or foreign keys is a
 * failure that names the field.
 */
export const writeRow = <Row, Missing extends Failed = never>(
  table: PgTable,
  query: PromiseLike<Row[]>,
  missing?: IfMissing<Missing>,
): Promise<Result<Row, WriteError> | NoInfer<Missing>> =>
  attemptResult(async () => {
    try {
      return await firstOf(query, missing);
    } catch (thrown) {
      const violation = violationOf(table, thrown);
      if (violation) return err(violation);
      throw thrown;
    }
  });

const conditionOn = (column: PgColumn, value: unknown): SQL => {
  if (value === null) return isNull(column);
  return column.dataType === "array" ? arrayContains(column, [value]) : eq(column, value);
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
    const terms = termsOf(table, filter).map(({ column, value }) => conditionOn(column, value));
    const selected = and(condition, ...terms);
    const id = columnOf(table, "id");
    const [isBeyond, inOrder] = order === "newest" ? [lt, desc] : [gt, asc];
    const items = await db
      .select()
      .from(table)
      .where(and(selected, after && isBeyond(id, after)))
      .orderBy(inOrder(id))
      .limit(limit);
    return { items: items as Row[], total: count ? await db.$count(table, selected) : undefined };
  });
