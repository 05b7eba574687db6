import { getTableColumns, getTableName } from "drizzle-orm";
import { getTableConfig, type PgTable } from "drizzle-orm/pg-core";
import type { WriteError } from "../domain/storage-error.ts";

/** PostgreSQL cuts a longer name short. */
export const MAX_SQL_NAME = 63;

/** A unique or foreign key of a table, with the failure to return if a write violates it. */
export type Constraint = { name: string | undefined; fields: string[]; failure: WriteError };

export type ForeignKey = Constraint & {
  target: PgTable;
  targetFields: string[];
  onDelete?: string;
};

const fieldsOf = (table: PgTable, columns: object[]): string[] => {
  const all = Object.entries(getTableColumns(table));
  return columns.flatMap(
    (column) => all.find(([, { name }]) => "name" in column && name === column.name)?.[0] ?? [],
  );
};

/** By convention, a foreign key to `owners.id` holds the row's owner. */
const isToOwner = ({ target, targetFields }: Omit<ForeignKey, "failure">): boolean =>
  getTableName(target) === "owners" && targetFields.join() === "id";

export const foreignKeysOf = (table: PgTable): ForeignKey[] =>
  getTableConfig(table).foreignKeys.map((foreignKey) => {
    const { columns, foreignTable: target, foreignColumns } = foreignKey.reference();
    const key = {
      name: foreignKey.getName().slice(0, MAX_SQL_NAME),
      fields: fieldsOf(table, columns),
      target,
      targetFields: fieldsOf(target, foreignColumns),
      onDelete: foreignKey.onDelete,
    };
    // In a composite key the last column is the reference, and the ones before it are the owner.
    const field = key.fields.at(-1) ?? "";
    const failure: WriteError = isToOwner(key)
      ? { kind: "OwnerGone" }
      : { kind: "InvalidReference", field };
    return { ...key, failure };
  });

/** A table's unique keys, except partial and expression indexes, which need PostgreSQL. */
export const uniqueKeysOf = (table: PgTable): Constraint[] => {
  const {
    name: tableName,
    columns,
    primaryKeys,
    uniqueConstraints,
    indexes,
  } = getTableConfig(table);
  const ofOwner = foreignKeysOf(table)
    .filter(isToOwner)
    .flatMap(({ fields }) => fields);
  const keys = [
    ...columns.filter((one) => one.primary).map((one) => [`${tableName}_pkey`, [one]] as const),
    ...columns.filter((one) => one.isUnique).map((one) => [one.uniqueName, [one]] as const),
    ...[...primaryKeys, ...uniqueConstraints].map((one) => [one.getName(), one.columns] as const),
    ...indexes
      .filter(({ config }) => config.unique && !config.where)
      .map(({ config }) => [config.name, config.columns] as const),
  ];
  return keys.flatMap(([name, parts]): Constraint[] => {
    const fields = fieldsOf(table, [...parts]);
    if (fields.length < parts.length) return [];
    const chosen = fields.filter((field) => !ofOwner.includes(field));
    return [
      {
        name: name?.slice(0, MAX_SQL_NAME),
        fields,
        failure: { kind: "AlreadyTaken", fields: chosen },
      },
    ];
  });
};
