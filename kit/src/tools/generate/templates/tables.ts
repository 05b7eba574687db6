import { shortened } from "../names.ts";
import { type Field, type Home, isCleared, ownerFieldOf } from "../resource.ts";
import { domainExports } from "./domain.ts";
import { filled, parentImports, type Slot, type Template, tablesFile, when } from "./template.ts";

const columnsIn = (table: string, fields: string[]) => fields.map((field) => `${table}.${field}`);

const columnOf = ({ name, column, type, optional, default: given }: Field) =>
  `${name}: ${type.column(`"${column}"`)}${when(!optional, ".notNull()")}${when(given, `.default(${given?.code})`)}`;

export const columnsSlot = ({ table }: Home): Slot => ({
  description: `the columns of the table "${table}"`,
  opening: new RegExp(`\\b(defineTable|pgTable)\\(\\s*"${table}",\\s*\\{`),
  entries: (field) => [columnOf(field)],
});

/** A name for a key or an index on these fields, which fits PostgreSQL. */
const keyName = ({ table }: Home, fields: Field[], kind: string): string =>
  shortened([table, ...fields.map(({ column }) => column), kind].join("_"));

const uniqueKey = (home: Home, fields: Field[], isPerOwner: boolean) => {
  const names = [...(isPerOwner ? [ownerFieldOf(home)] : []), ...fields.map(({ name }) => name)];
  const kind = isPerOwner && home.isShared ? "by_author_key" : "key";
  return `unique("${keyName(home, fields, kind)}").on(${columnsIn("table", names)})`;
};

const keysOfReference = (home: Home, field: Field): string[] => {
  const { name, parent } = field;
  if (!parent) return [];
  // The key to a private parent includes the owner, so an item can refer only to its owner's rows.
  const own = parent.isShared ? [name] : [ownerFieldOf(home), name];
  const indexed = home.isShared ? [name] : parent.isShared ? [name, "userId"] : own;
  return [
    `foreignKey({
      name: "${keyName(home, [field], "fk")}",
      columns: [${columnsIn("table", own)}],
      foreignColumns: [${columnsIn(parent.table, parent.key)}],
    }).onDelete("${isCleared(field) ? "set null" : "cascade"}")`,
    `index("${keyName(home, [field], "index")}").on(${columnsIn("table", [...indexed, "id"])})`,
  ];
};

export const keysSlot = (home: Home): Slot => ({
  description: `the keys of the table "${home.table}"`,
  opening: new RegExp(`\\(\\s*"${home.table}",[^]*?\\(table\\) => \\[`),
  entries: (field) => [
    ...(field.unique ? [uniqueKey(home, [field], !home.isShared)] : []),
    ...keysOfReference(home, field),
  ],
});

export const tables: Template = {
  path: tablesFile,
  importable: (home, fields) => ({
    "drizzle-orm/pg-core": [
      ...["boolean", "date", "doublePrecision", "integer", "numeric", "text"],
      ...["foreignKey", "index", "primaryKey", "unique"],
    ],
    "#kit/domain": ["instantSchema"],
    "#kit/postgres": ["defineTable", "id", "instant", "stampColumns", "type Table"],
    [tablesFile({ feature: "accounts" })]: ["author", "owner", "owners"],
    ...domainExports(home, fields),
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
