import { arrayContains, eq, getTableColumns, isNull, type SQL } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";

export const columnOf = (table: PgTable, field: string): PgColumn => {
  const column = getTableColumns(table)[field];
  if (!column) throw new Error(`The table has no column for the field "${field}".`);
  return column;
};

/** `sought` is the value in its column's own form: a list of one, for a column of lists. */
type Term = { field: string; column: PgColumn; value: unknown; sought: unknown };

/** What a filter asks of a table's rows. A field that is `undefined` asks nothing. */
export const termsOf = (table: PgTable, filter: object): Term[] =>
  Object.entries(filter)
    .filter(([, value]) => value !== undefined)
    .map(([field, value]) => {
      const column = columnOf(table, field);
      return { field, column, value, sought: column.dataType === "array" ? [value] : value };
    });

/** A term in SQL. A placeholder may stand in for what is sought. */
export const conditionOn = (term: Term, sought: unknown = term.sought): SQL => {
  const { column, value } = term;
  if (value === null) return isNull(column);
  return column.dataType === "array" ? arrayContains(column, sought) : eq(column, sought);
};
