import type { ColumnBaseConfig, ColumnDataType } from "drizzle-orm";
import {
  type ExtraConfigColumn,
  type PgColumn,
  type PgColumnBuilderBase,
  type PgTableExtraConfigValue,
  type PgTableWithColumns,
  pgTable,
} from "drizzle-orm/pg-core";

/** A table whose rows are `Row`. An insert may leave out only the fields that are optional there. */
export type Table<Row> = PgTableWithColumns<{
  name: string;
  schema: undefined;
  dialect: "pg";
  columns: {
    [Name in keyof Row]-?: PgColumn<
      ColumnBaseConfig<ColumnDataType, string> & {
        data: NonNullable<Row[Name]>;
        notNull: null extends Row[Name] ? false : true;
        hasDefault: undefined extends Row[Name] ? true : false;
        generated: undefined;
        identity: undefined;
      }
    >;
  };
}>;

type ValueOf<Builder extends PgColumnBuilderBase> = Builder["_"] extends { $type: infer Value }
  ? Value
  : Builder["_"]["data"];

// When a check below fails, the expected type is a sentence, which the compiler's error shows.

type CheckedColumn<Builder extends PgColumnBuilderBase, Field> = [ValueOf<Builder>] extends [Field]
  ? Builder["_"]["notNull"] extends true
    ? null extends Field
      ? "The field may be null, so drop .notNull()"
      : Builder
    : null extends Field
      ? Builder
      : "The field is never null, so add .notNull()"
  : "The column has another type than its field";

type Builders = Record<string, PgColumnBuilderBase>;

type CheckedColumns<Columns extends Builders, Row> = {
  [Name in keyof Columns]: Name extends keyof Row
    ? CheckedColumn<Columns[Name], Row[Name]>
    : "The row's type has no such field";
};

type NameUnless<Missing> = [Missing] extends [never]
  ? string
  : `The table needs a column for the field ${Missing & string}`;

/**
 * Like Drizzle's `pgTable`, but checked against a domain type. Declare the result as `Table<Row>`,
 * and the compiler requires a column of the right type for each field of `Row`.
 */
export const defineTable = <Row, Columns extends Builders>(
  name: NameUnless<Exclude<keyof Row, keyof Columns>>,
  columns: Columns extends CheckedColumns<Columns, Row>
    ? Columns
    : NoInfer<CheckedColumns<Columns, Row>>,
  keys?: (table: Record<keyof Columns, ExtraConfigColumn>) => PgTableExtraConfigValue[],
): Table<Row> =>
  // The parameter types have checked the columns. Drizzle's types are too exact to match `Table`.
  pgTable(
    name,
    columns as Builders,
    keys as () => PgTableExtraConfigValue[],
  ) as unknown as Table<Row>;
