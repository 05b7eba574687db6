import { getTableColumns } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";

export const columnOf = (table: PgTable, field: string): PgColumn => {
  const column = getTableColumns(table)[field];
  if (!column) throw new Error(`A list can't filter by "${field}", which is no column.`);
  return column;
};

/** What a filter asks of a table's rows. A field that is `undefined` asks nothing. */
export const termsOf = (
  table: PgTable,
  filter: object,
): { field: string; column: PgColumn; value: unknown }[] =>
  Object.entries(filter)
    .filter(([, value]) => value !== undefined)
    .map(([field, value]) => ({ field, column: columnOf(table, field), value }));
