import { and, count, eq, getTableColumns, SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import type { Listed, ListRequest } from "../domain/list.ts";
import type { AsyncResult } from "../domain/result.ts";
import type { Stamped } from "../domain/stamped.ts";
import type { StorageError } from "../domain/storage-error.ts";
import { attempt } from "./failures.ts";
import { columnOf, conditionOn, termsOf } from "./filter.ts";
import { type Pool, prepare, type Statement } from "./pool.ts";
import { selectPage } from "./rows.ts";
import type { Table } from "./table.ts";

/** The usual statements on a table. A `key` selects the rows that have all of its values. */
export type PreparedTable<Row extends Stamped> = {
  insert: (row: Row) => Promise<Row[]>;
  select: (key: Partial<Row>) => Promise<Row[]>;
  update: (key: Partial<Row>, changes: Partial<Row>) => Promise<Row[]>;
  delete: (key: Partial<Row>) => Promise<Row[]>;
  list: (request: ListRequest<Row>, key?: Partial<Row>) => AsyncResult<Listed<Row>, StorageError>;
};

type Fields = Record<string, unknown>;

/** A bound is needed because connections keep every statement, and clients choose the fields. */
const MAX_STATEMENTS = 100;

/** A statement's values are grouped by role, so that one field can be in both WHERE and SET. */
type Parts = { key?: Fields; set?: Fields; filter?: Fields };

const slot = (part: keyof Parts, field: string): SQL => sql`${sql.placeholder(`${part}.${field}`)}`;

const slotsFor = (set: Fields): Record<string, SQL> =>
  Object.fromEntries(Object.keys(set).map((field) => [field, slot("set", field)]));

/**
 * Makes prepared statements for a table, since Drizzle takes longer to build a query than
 * PostgreSQL takes to run it. Each is built once per set of fields, and returns the affected rows.
 */
export const preparedTable = <Row extends Stamped>(
  db: Pool,
  rows: Table<Row>,
): PreparedTable<Row> => {
  // Drizzle can't follow the columns of a table whose rows are a type parameter.
  const table = rows as PgTable;
  const columns = Object.entries(getTableColumns(table));
  const statements = new Map<string, Statement<Fields>>();

  const run = (kind: string, parts: Parts, build: () => SQLWrapper, values: Fields = {}) => {
    let shape = kind;
    for (const [part, fields] of Object.entries(parts)) {
      for (const [field, value] of Object.entries(fields)) {
        const name = `${part}.${field}`;
        shape += ` ${name}`;
        values[name] = value === null ? null : columnOf(table, field).mapToDriverValue(value);
      }
    }
    const reused = statements.size < MAX_STATEMENTS;
    const batched = kind === "select" && parts.key?.id !== undefined;
    const statement = statements.get(shape) ?? prepare<Fields>(db, build(), { reused, batched });
    if (reused) statements.set(shape, statement);
    return statement(values);
  };

  const decoded = (stored: Fields[]): Row[] =>
    stored.map((given) => {
      const row: Fields = {};
      for (const [field, column] of columns) {
        const value = given[column.name];
        row[field] = value === null ? null : column.mapFromDriverValue(value);
      }
      // `defineTable` has checked that the columns are the row's fields.
      return row as Row;
    });

  /** Calls the columns' `$defaultFn` and `$onUpdate`, which Drizzle would call only once. */
  const completed = (given: Fields, isNew: boolean): Fields => {
    const set: Fields = {};
    for (const [field, column] of columns) {
      const isDefaulted = isNew && (column.defaultFn || column.default !== undefined);
      const fill = isDefaulted ? column.defaultFn : column.onUpdateFn;
      const made = given[field] === undefined ? fill?.() : undefined;
      if (given[field] !== undefined) set[field] = given[field];
      // SQL that a function gives is left for Drizzle to write into the statement.
      else if (made !== undefined && !(made instanceof SQL)) set[field] = made;
    }
    return set;
  };

  const matching = (key: Fields) =>
    and(...Object.keys(key).map((field) => eq(columnOf(table, field), slot("key", field))));

  const exactly = (key: Fields) => {
    const condition = matching(key);
    if (!condition) throw new Error("A key without fields would select every row.");
    return condition;
  };

  return {
    insert(row) {
      const set = completed(row, true);
      const build = () => db.insert(table).values(slotsFor(set)).returning();
      return run("insert", { set }, build).then(decoded);
    },

    select: (key) =>
      run("select", { key }, () => db.select().from(table).where(exactly(key))).then(decoded),

    update(key, changes) {
      const set = completed(changes, false);
      const build = () => db.update(table).set(slotsFor(set)).where(exactly(key)).returning();
      return run("update", { key, set }, build).then(decoded);
    },

    delete: (key) =>
      run("delete", { key }, () => db.delete(table).where(exactly(key)).returning()).then(decoded),

    list: ({ order, after, limit, ...request }, key = {}) =>
      attempt(async () => {
        const terms = termsOf(table, request.filter);
        const filter = Object.fromEntries(terms.map(({ field, operand }) => [field, operand]));
        const selected = () =>
          and(matching(key), ...terms.map((term) => conditionOn(term, slot("filter", term.field))));
        // A null filter becomes IS NULL, so it needs a statement of its own.
        const nulls = terms.map(({ value }) => value === null);
        const bounds = {
          order,
          after: after && sql.placeholder("after"),
          limit: sql.placeholder("limit"),
        };
        const page = () => selectPage(db, table, selected(), bounds);
        const kind = `list ${order} ${Boolean(after)} ${nulls}`;
        const items = decoded(await run(kind, { key, filter }, page, { after, limit }));
        if (!request.count) return { items, total: undefined };
        const all = () => db.select({ count: count() }).from(table).where(selected());
        const [counted] = await run(`count ${nulls}`, { key, filter }, all);
        return { items, total: Number(counted?.count) };
      }),
  };
};
