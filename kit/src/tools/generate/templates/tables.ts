import { shortened } from "../names.ts";
import { type Field, isCleared, ownerFieldOf, type ResourceBase } from "../resource.ts";
import { domainExports } from "./domain.ts";
import { filled, parentImports, type Slot, type Template, tablesFile, when } from "./template.ts";

const columnsIn = (table: string, fields: string[]) => fields.map((field) => `${table}.${field}`);

const columnOf = ({ name, column, type, optional, default: given }: Field) =>
  `${name}: ${type.column(`"${column}"`)}${when(!optional, ".notNull()")}${when(given, `.default(${given?.code})`)}`;

export const columnsSlot = ({ table }: ResourceBase): Slot => ({
  description: `the columns of the table "${table}"`,
  opening: new RegExp(`\\b(defineTable|pgTable)\\(\\s*"${table}",\\s*\\{`),
  entries: (field) => [columnOf(field)],
});

/** A name for a key or an index on these fields, which fits PostgreSQL. */
const keyName = ({ table }: ResourceBase, fields: Field[], kind: string): string =>
  shortened([table, ...fields.map(({ column }) => column), kind].join("_"));

const uniqueKey = (resource: ResourceBase, fields: Field[], isPerOwner: boolean) => {
  const names = [
    ...(isPerOwner ? [ownerFieldOf(resource)] : []),
    ...fields.map(({ name }) => name),
  ];
  const kind = isPerOwner && resource.isShared ? "by_author_key" : "key";
  return `unique("${keyName(resource, fields, kind)}").on(${columnsIn("table", names)})`;
};

const keysOfReference = (resource: ResourceBase, field: Field): string[] => {
  const { name, parent } = field;
  if (!parent) return [];
  // The key to a private parent includes the owner, so an item can refer only to its owner's rows.
  const own = parent.isShared ? [name] : [ownerFieldOf(resource), name];
  const indexed = resource.isShared ? [name] : parent.isShared ? [name, "userId"] : own;
  return [
    `foreignKey({
      name: "${keyName(resource, [field], "fk")}",
      columns: [${columnsIn("table", own)}],
      foreignColumns: [${columnsIn(parent.table, parent.key)}],
    }).onDelete("${isCleared(field) ? "set null" : "cascade"}")`,
    `index("${keyName(resource, [field], "index")}").on(${columnsIn("table", [...indexed, "id"])})`,
  ];
};

export const keysSlot = (resource: ResourceBase): Slot => ({
  description: `the keys of the table "${resource.table}"`,
  opening: new RegExp(`\\(\\s*"${resource.table}",[^]*?\\(table\\) => \\[`),
  entries: (field) => [
    ...(field.unique ? [uniqueKey(resource, [field], !resource.isShared)] : []),
    ...keysOfReference(resource, field),
  ],
});

export const tables: Template = {
  path: tablesFile,
  importable: (resource, fields) => ({
    "drizzle-orm/pg-core": [
      ...["boolean", "date", "doublePrecision", "integer", "numeric", "text"],
      ...["foreignKey", "index", "primaryKey", "unique"],
    ],
    "#kit/domain": ["instantSchema"],
    "#kit/postgres": ["defineTable", "id", "instant", "stampColumns", "type Table"],
    [tablesFile({ feature: "accounts" })]: ["author", "owner", "owners"],
    ...domainExports(resource, fields),
    ...parentImports(fields, tablesFile),
  }),
  text(resource) {
    const { One, table, code, isShared, fields, uniqueSets } = resource;
    // In a private resource, `--unique a` makes the same key as `a:unique`, so it is not repeated.
    const sets = uniqueSets.filter(([first, second]) => isShared || second || !first?.unique);
    return `
export const ${code.many}: Table<${code.One}> = defineTable(
  "${table}",
  {
    ${isShared ? "authorId: author()" : "userId: owner()"},
    ...stampColumns<"${One}">(),
    ${filled(columnsSlot(resource), fields)}
  },
  (table) => [
    ${[
      `primaryKey({ name: "${table}_pkey", columns: [${when(!isShared, "table.userId, ")}table.id] }),`,
      when(isShared, `index("${table}_by_author").on(table.authorId, table.id),`),
      ...sets.map((set) => `${uniqueKey(resource, set, true)},`),
      filled(keysSlot(resource), fields),
    ]
      .filter(Boolean)
      .join("\n")}
  ],
);
`;
  },
};
