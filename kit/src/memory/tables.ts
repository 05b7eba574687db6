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

/** A `Result` that can only be a success, so that its value can be read at once. */
type Found<Row> = { ok: true; value: Row };

/** The rows of a table in memory. `where` gives the values that a row must have. */
export type MemoryTable<Row extends Stamped> = {
  insert: (row: Row) => Result<Row, WriteError>;
  /** These three give nothing if there is no such row. */
  find: (where: Filter<Row>) => Found<Row> | undefined;
  update: (where: Filter<Row>, patch: Partial<Row>) => Result<Row, WriteError> | undefined;
  delete: (where: Filter<Row>) => Found<Row> | undefined;
  /** Lists the rows that the request's filter selects, among those that meet the condition. */
  list: (
    request: ListRequest<Row>,
    condition?: (row: Row) => boolean,
  ) => Result<Listed<Row>, never>;
  /** For any other question. */
  all: () => Row[];
};

/** Tables that keep the keys of their Drizzle tables, and so refuse and cascade as PostgreSQL does. */
export type MemoryTables = {
  table: <Row extends Stamped>(definition: Table<Row>) => MemoryTable<Row>;
  /** Deletes, or clears the field of, each row that refers to this id outside these tables. */
  forget: (id: string) => void;
};

type Stored = { rows: Map<unknown, Fields>; foreignKeys: ForeignKey[] };

// 1.50 and 1.5 are the same number.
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

/** A row's values in a key's fields, under these names. A key with a null in it holds for any row. */
const valuesIn = (row: Fields, fields: string[], names = fields): Fields | undefined =>
  fields.some((field) => row[field] === null)
    ? undefined
    : Object.fromEntries(fields.map((field, n) => [names[n], row[field]]));

/**
 * `existsOutside` answers for a foreign key to a table that is kept in another way, such as that
 * of the users. It gets the key's target, such as `users.id`, and the id.
 */
export const memoryTables = (
  existsOutside: (target: string, id: string) => boolean,
): MemoryTables => {
  const tables = new Map<PgTable, Stored>();

  const select = (table: PgTable, where: Fields): Fields[] => {
    const rows = tables.get(table)?.rows;
    const byId = rows?.get(where.id);
    const candidates = where.id === undefined ? [...(rows?.values() ?? [])] : byId ? [byId] : [];
    return candidates.filter(matcher(table, where));
  };

  const hasParent = (row: Fields, { target, fields, targetFields }: ForeignKey): boolean => {
    const where = valuesIn(row, fields, targetFields);
    if (!where) return true;
    if (tables.has(target)) return select(target, where).length > 0;
    return Object.entries(where).every(([field, id]) =>
      existsOutside(`${getTableName(target)}.${field}`, String(id)),
    );
  };

  /** Does what `ON DELETE` says to the rows that refer to one that is gone. */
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
