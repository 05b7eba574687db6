import { arrayContains, eq, getTableColumns, isNull, type SQL } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";

export const columnOf = (table: PgTable, field: string): PgColumn => {
  const column = getTableColumns(table)[field];
  if (!column) throw new Error(`The table has no column for the field "${field}".`);
  return column;
};

/** One field of a filter. `operand` is the value, or `[value]` for an array column. */
type Term = { field: string; column: PgColumn; value: unknown; operand: unknown };

/** Splits a filter into its terms, and skips the fields that are `undefined`. */
export const termsOf = (table: PgTable, filter: object): Term[] =>
  Object.entries(filter)
    .filter(([, value]) => value !== undefined)
    .map(([field, value]) => {
      const column = columnOf(table, field);
      return { field, column, value, operand: column.dataType === "array" ? [value] : value };
    });

/** The SQL condition for a term. Pass a placeholder as `operand` to prepare the statement. */
export const conditionOn = (term: Term, operand: unknown = term.operand): SQL => {
  const { column, value } = term;
  if (value === null) return isNull(column);
  return column.dataType === "array" ? arrayContains(column, operand) : eq(column, operand);
};
