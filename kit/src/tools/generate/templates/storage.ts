import type { Resource } from "../resource.ts";
import { each, type Files, ifAny } from "./template.ts";

const tables = ({ One, feature, table, code, fields, refs }: Resource) => `
import { id, instant, type Table } from "#kit/postgres";
import { boolean, doublePrecision, foreignKey, index, integer, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { ${code.One}, ${code.One}Id } from "../../../domain/${feature}/entity.ts";
import { owner } from "../accounts/tables.ts";
${each(refs, ({ parent }) => `import { ${parent.tableExport} } from "../${parent.feature}/tables.ts";`)}

export const ${code.many}: Table<${code.One} & { userId: OwnerId; id: ${code.One}Id }> = pgTable(
  "${table}",
  {
    userId: owner(),
    id: id<"${One}">("id").notNull(),
    ${each(fields, ({ name, column, type, optional }) => `${name}: ${type.column}("${column}")${optional ? "" : ".notNull()"},`)}
    createdAt: instant("created_at").notNull(),
    updatedAt: instant("updated_at").notNull(),
  },
  (table) => [
    primaryKey({ name: "${table}_pkey", columns: [table.userId, table.id] }),
    ${each(
      refs,
      ({ name, foreignKey, index, parent }) => `foreignKey({
        name: "${foreignKey}",
        columns: [table.userId, table.${name}],
        foreignColumns: [${parent.tableExport}.userId, ${parent.tableExport}.id],
      }).onDelete("cascade"),
      index("${index}").on(table.userId, table.${name}, table.id),`,
    )}
  ],
);
`;

const postgres = ({ One, feature, code, notFound, refs }: Resource) => {
  const table = code.many;
  const attemptWrite = refs.length > 0 ? "attemptReferring(foreignKeys, " : "attemptResult(";
  return `
import { now, done, err, ok } from "#kit/domain";
import { attempt, attemptReferring, attemptResult, type Pools, withId } from "#kit/postgres";
import { and, eq, getTableColumns, gt } from "drizzle-orm";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { ${code.One}Id } from "../../../domain/${feature}/entity.ts";
import type { InvalidReference, ${code.One}Repository } from "../../../domain/${feature}/repository.ts";
import { ${table} } from "./tables.ts";

const { userId: _, ...columns } = getTableColumns(${table});

const theRow = (owner: OwnerId, id: ${code.One}Id) => and(eq(${table}.userId, owner), eq(${table}.id, id));

const notFound = err({ kind: "${notFound}" });

${ifAny(
  refs,
  `const foreignKeys: Record<string, InvalidReference> = {
    ${each(refs, ({ name, foreignKey }) => `${foreignKey}: { kind: "Invalid${One}Reference", field: "${name}" },`)}
  };`,
)}

export const postgres${code.Many} = ({ db }: Pools): ${code.One}Repository => ({
  add: (owner, { id, value }) =>
    ${attemptWrite}async () => {
      await db.insert(${table}).values({ userId: owner, id, ...value });
      return done;
    }),

  get: (owner, id) =>
    attemptResult(async () => {
      const [row] = await db.select(columns).from(${table}).where(theRow(owner, id));
      return row ? ok(withId(row)) : notFound;
    }),

  list: (owner, { after, limit }${ifAny(refs, ", filter")}) =>
    attempt(async () => {
      const rest = and(
        eq(${table}.userId, owner),
        after && gt(${table}.id, after),
        ${each(refs, ({ name }) => `filter.${name} && eq(${table}.${name}, filter.${name}),`)}
      );
      const rows = await db.select(columns).from(${table}).where(rest).orderBy(${table}.id).limit(limit);
      return rows.map(withId);
    }),

  update: (owner, id, patch) =>
    ${attemptWrite}async () => {
      const [row] = await db.update(${table}).set({ ...patch, updatedAt: now() }).where(theRow(owner, id)).returning(columns);
      return row ? ok(withId(row)) : notFound;
    }),

  remove: (owner, id) =>
    attemptResult(async () => {
      const { count } = await db.delete(${table}).where(theRow(owner, id));
      return count === 1 ? done : notFound;
    }),
});
`;
};

const memoryReferences = ({ One, code, refs }: Resource) => `
  const parents = {
    ${each(refs, ({ name, parent }) => `${name}: database.table<"${parent.One}">("${parent.table}"),`)}
  };
  ${each(
    refs,
    ({ name }) => `parents.${name}.cascades.push((owner, parentId) => {
      for (const [id, value] of table.of(owner)) if (value.${name} === parentId) remove(owner, id);
    });`,
  )}

  const invalidReference = (owner: OwnerId, value: ${code.One}): InvalidReference | undefined => {
    ${each(
      refs,
      ({
        name,
        optional,
      }) => `if (${optional ? `value.${name} && ` : ""}!parents.${name}.of(owner).has(value.${name})) {
        return { kind: "Invalid${One}Reference", field: "${name}" };
      }`,
    )}
    return undefined;
  };
`;

const memory = (resource: Resource) => {
  const { One, feature, table, code, notFound, refs } = resource;
  const check = ifAny(
    refs,
    "\nconst invalid = invalidReference(owner, value);\nif (invalid) return err(invalid);",
  );
  const filters = each(
    refs,
    ({ name }) => `.filter(({ value }) => !filter.${name} || value.${name} === filter.${name})`,
  );
  return `
import { now, done, err, ok } from "#kit/domain";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { ${code.One}, ${code.One}Id } from "../../../domain/${feature}/entity.ts";
import type { InvalidReference, ${code.One}Repository } from "../../../domain/${feature}/repository.ts";
import { inRange, rowsOf } from "#kit/memory";
import type { MemoryDatabase } from "../database.ts";

const notFound = err({ kind: "${notFound}" });

export const memory${code.Many} = (database: MemoryDatabase): ${code.One}Repository => {
  const table = database.table<"${One}", ${code.One}>("${table}");

  const remove = (owner: OwnerId, id: ${code.One}Id): boolean => {
    for (const cascade of table.cascades) cascade(owner, id);
    return table.of(owner).delete(id);
  };
  ${ifAny(refs, memoryReferences(resource))}

  return {
    async add(owner, { id, value }) {
      if (!database.hasOwner(owner)) return err({ kind: "OwnerGone" });${check}
      table.of(owner).set(id, value);
      return done;
    },

    async get(owner, id) {
      const value = table.of(owner).get(id);
      return value ? ok({ id, value }) : notFound;
    },

    async list(owner, range${ifAny(refs, ", filter")}) {
      const rows = rowsOf(table.of(owner))${filters};
      return ok(inRange(rows, range));
    },

    async update(owner, id, patch) {
      const old = table.of(owner).get(id);
      if (!old) return notFound;
      const value = { ...old, ...patch, updatedAt: now() };${check}
      table.of(owner).set(id, value);
      return ok({ id, value });
    },

    remove: async (owner, id) => (remove(owner, id) ? done : notFound),
  };
};
`;
};

export const storageFiles = (resource: Resource): Files => ({
  [`src/infrastructure/postgres/${resource.feature}/tables.ts`]: tables(resource),
  [`src/infrastructure/postgres/${resource.feature}/repository.ts`]: postgres(resource),
  [`src/infrastructure/memory/${resource.feature}/repository.ts`]: memory(resource),
});
