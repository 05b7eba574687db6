import { getTableName } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import { now } from "../domain/instant.ts";
import type { Filter, Listed, ListRequest } from "../domain/list.ts";
import { err, ok, type Result } from "../domain/result.ts";
import type { Stamped } from "../domain/stamped.ts";
import type { WriteError } from "../domain/storage-error.ts";
import { termsOf } from "../postgres/filter.ts";
import { type ForeignKey, foreignKeysOf, uniqueKeysOf } from "../postgres/keys.ts";
import type { Table } from "../postgres/table.ts";
import { UndoableMap } from "./transaction.ts";

type Fields = Record<string, unknown>;

/** A `Result` that is always a success, so its value can be read without a check. */
type Found<Row> = { ok: true; value: Row };

/**
 * A table in memory. `find`, `update` and `delete` act on the first row that has the values in
 * `where`, and return `undefined` if there is none.
 */
export type MemoryTable<Row extends Stamped> = {
  insert: (row: Row) => Result<Row, WriteError>;
  find: (where: Filter<Row>) => Found<Row> | undefined;
  update: (where: Filter<Row>, patch: Partial<Row>) => Result<Row, WriteError> | undefined;
  delete: (where: Filter<Row>) => Found<Row> | undefined;
  /** Lists the rows that the request's filter selects, among those that meet the condition. */
  list: (
    request: ListRequest<Row>,
    condition?: (row: Row) => boolean,
  ) => Result<Listed<Row>, never>;
  /** All the rows, for queries that the functions above can't express. */
  all: () => Row[];
};

/** Tables in memory that enforce the unique and foreign keys of their Drizzle tables. */
export type MemoryTables = {
  table: <Row extends Stamped>(definition: Table<Row>) => MemoryTable<Row>;
  /** Call this after deleting a row that is kept elsewhere. It applies `ON DELETE` for that id. */
  forget: (id: string) => void;
};

type Stored = { rows: Map<unknown, Fields>; foreignKeys: ForeignKey[] };

// PostgreSQL treats 1.50 and 1.5 as equal, so decimals are compared without trailing zeros.
const withoutZeros = (decimal: unknown) => String(decimal).replace(/\.0*$|(\.\d*[1-9])0+$/, "$1");

const matcher = (table: PgTable, where: Fields): ((row: Fields) => boolean) => {
  const terms = termsOf(table, where);
  return (row) =>
    terms.every(({ field, column, value }) =>
      column.columnType === "PgNumeric"
        ? withoutZeros(row[field]) === withoutZeros(value)
        : [row[field]].flat().includes(value),
    );
};

/**
 * A row's values in `fields`, keyed by `names`. It is `undefined` if one is null, because SQL
 * doesn't enforce a key that has a null in it.
 */
const valuesIn = (row: Fields, fields: string[], names = fields): Fields | undefined =>
  fields.some((field) => row[field] === null)
    ? undefined
    : Object.fromEntries(fields.map((field, n) => [names[n], row[field]]));

/**
 * Makes a set of tables in memory. A foreign key may point at a table that is kept elsewhere, such
 * as the users. `existsOutside` is then called with its target, such as `users.id`, and the id.
 */
export const memoryTables = (
  existsOutside: (target: string, id: string) => boolean,
): MemoryTables => {
  const tables = new Map<PgTable, Stored>();

  const select = (table: PgTable, where: Fields): Fields[] => {
    const rows = tables.get(table)?.rows;
    const matches = matcher(table, where);
    if (where.id === undefined) return [...(rows?.values() ?? [])].filter(matches);
    const row = rows?.get(where.id);
    return row && matches(row) ? [row] : [];
  };

  const hasParent = (row: Fields, { target, fields, targetFields }: ForeignKey): boolean => {
    const where = valuesIn(row, fields, targetFields);
    if (!where) return true;
    if (tables.has(target)) return select(target, where).length > 0;
    return Object.entries(where).every(([field, id]) =>
      existsOutside(`${getTableName(target)}.${field}`, String(id)),
    );
  };

  /** Applies `ON DELETE`. For each foreign key, `childrenBy` gives a filter for the children. */
  const cascade = (childrenBy: (key: ForeignKey) => Fields | undefined): void => {
    for (const [table, { rows, foreignKeys }] of tables) {
      for (const key of foreignKeys) {
        const where = childrenBy(key);
        const cleared = Object.fromEntries(key.fields.map((field) => [field, null]));
        for (const child of where ? select(table, where) : []) {
          if (key.onDelete === "cascade") remove(table, child);
          else rows.set(child.id, { ...child, ...cleared });
        }
      }
    }
  };

  const remove = (table: PgTable, row: Fields): void => {
    if (!tables.get(table)?.rows.delete(row.id)) return;
    cascade((key) =>
      key.target === table ? valuesIn(row, key.targetFields, key.fields) : undefined,
    );
  };

  const open = (table: PgTable): Stored => {
    const foreignKeys = foreignKeysOf(table);
    const blocking = foreignKeys.find(
      ({ onDelete = "" }) => !["cascade", "set null"].includes(onDelete),
    );
    if (blocking) {
      throw new Error(
        `Give the foreign key ${blocking.name} onDelete "cascade" or "set null". ` +
          "Otherwise it would keep an account from being deleted.",
      );
    }
    const stored = tables.get(table) ?? { rows: new UndoableMap(), foreignKeys };
    tables.set(table, stored);
    return stored;
  };

  const table = <Row extends Stamped>(definition: Table<Row>): MemoryTable<Row> => {
    const { rows, foreignKeys } = open(definition);
    const uniqueKeys = uniqueKeysOf(definition);
    // Only rows of this type are ever stored in this table.
    const rowsWhere = (where: Fields) => select(definition, where) as Row[];

    const store = (row: Row, old?: Row): Result<Row, WriteError> => {
      const isTaken = ({ fields }: { fields: string[] }) => {
        const where = valuesIn(row, fields);
        return where && rowsWhere(where).some((other) => other !== old);
      };
      const broken = uniqueKeys.find(isTaken) ?? foreignKeys.find((key) => !hasParent(row, key));
      if (broken) return err(broken.failure);
      rows.set(row.id, row);
      return ok(row);
    };

    return {
      all: () => rowsWhere({}),
      insert: (row) => store(row),

      find(where) {
        const [row] = rowsWhere(where);
        return row && { ok: true, value: row };
      },

      update(where, patch) {
        const [old] = rowsWhere(where);
        const given = Object.entries(patch).filter(([, value]) => value !== undefined);
        return old && store({ ...old, updatedAt: now(), ...Object.fromEntries(given) }, old);
      },

      delete(where) {
        const [row] = rowsWhere(where);
        if (row) remove(definition, row);
        return row && { ok: true, value: row };
      },

      list({ filter, order, after, limit, count }, condition = () => true) {
        const precedes = (one: string, other: string) =>
          order === "newest" ? one > other : one < other;
        const selected = rowsWhere(filter).filter(condition);
        const items = selected
          .filter(({ id }) => !after || precedes(after, id))
          .sort((one, other) => (precedes(one.id, other.id) ? -1 : 1))
          .slice(0, limit);
        return ok({ items, total: count ? selected.length : undefined });
      },
    };
  };

  return {
    table,
    forget: (id) =>
      cascade(({ target, fields: [field = ""] }) =>
        tables.has(target) ? undefined : { [field]: id },
      ),
  };
};
