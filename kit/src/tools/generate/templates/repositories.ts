import type { Resource } from "../resource.ts";
import { domainExports } from "./domain.ts";
import { type Template, tablesFile, when } from "./template.ts";

const importable: Template["importable"] = (home) => ({
  "drizzle-orm": ["and", "eq"],
  "#kit/domain": ["err"],
  "#kit/postgres": ["listRows", "oneRow", "type Pools", "writeRow"],
  "src/infrastructure/memory/database.ts": ["type MemoryDatabase"],
  [tablesFile(home)]: [home.code.many],
  ...domainExports(home, []),
});

const failures = ({ One, notFound, isShared }: Resource) =>
  `const notFound = err({ kind: "${notFound}" });${when(isShared, `\nconst notAuthor = err({ kind: "Not${One}Author" });`)}`;

const privateInPostgres = ({ code: { One, many, Many } }: Resource) => `
const own = (owner: OwnerId, id: ${One}Id) => and(eq(${many}.userId, owner), eq(${many}.id, id));

export const postgres${Many} = ({ db }: Pools): ${One}Repository => ({
  add: (owner, fields) => writeRow(${many}, db.insert(${many}).values(new${One}(owner, fields)).returning()),
  get: (owner, id) => oneRow(db.select().from(${many}).where(own(owner, id)), notFound),
  list: (owner, request) => listRows(db, ${many}, request, eq(${many}.userId, owner)),
  update: (owner, id, changes) => writeRow(${many}, db.update(${many}).set(changes).where(own(owner, id)).returning(), notFound),
  remove: (owner, id) => oneRow(db.delete(${many}).where(own(owner, id)).returning(), notFound),
});
`;

const sharedInPostgres = ({ code: { One, many, Many } }: Resource) => `
const own = (author: UserId, id: ${One}Id) => and(eq(${many}.authorId, author), eq(${many}.id, id));

export const postgres${Many} = ({ db }: Pools): ${One}Repository => {
  const whyNot = (id: ${One}Id) => async () => (await db.$count(${many}, eq(${many}.id, id))) > 0 ? notAuthor : notFound;
  return {
    add: (author, fields) => writeRow(${many}, db.insert(${many}).values(new${One}(author, fields)).returning()),
    get: (id) => oneRow(db.select().from(${many}).where(eq(${many}.id, id)), notFound),
    list: (request) => listRows(db, ${many}, request),
    update: (author, id, changes) => writeRow(${many}, db.update(${many}).set(changes).where(own(author, id)).returning(), whyNot(id)),
    remove: (author, id) => oneRow(db.delete(${many}).where(own(author, id)).returning(), whyNot(id)),
  };
};
`;

export const postgresRepository: Template = {
  path: ({ feature }) => `src/infrastructure/postgres/${feature}/repository.ts`,
  importable,
  text: (resource) =>
    `\n${failures(resource)}${(resource.isShared ? sharedInPostgres : privateInPostgres)(resource)}`,
};

const privateInMemory = ({ code: { One } }: Resource) => `return {
  add: async (userId, fields) => table.insert(new${One}(userId, fields)),
  get: async (userId, id) => table.find({ userId, id }) ?? notFound,
  list: async (userId, request) => table.list(request, (row) => row.userId === userId),
  update: async (userId, id, changes) => table.update({ userId, id }, changes) ?? notFound,
  remove: async (userId, id) => table.delete({ userId, id }) ?? notFound,
};`;

const sharedInMemory = ({
  code: { One },
}: Resource) => `const whyNot = (id: ${One}Id) => (table.find({ id }) ? notAuthor : notFound);
return {
  add: async (authorId, fields) => table.insert(new${One}(authorId, fields)),
  get: async (id) => table.find({ id }) ?? notFound,
  list: async (request) => table.list(request),
  update: async (authorId, id, changes) => table.update({ authorId, id }, changes) ?? whyNot(id),
  remove: async (authorId, id) => table.delete({ authorId, id }) ?? whyNot(id),
};`;

export const memoryRepository: Template = {
  path: ({ feature }) => `src/infrastructure/memory/${feature}/repository.ts`,
  importable,
  text: (resource) => `
${failures(resource)}

export const memory${resource.code.Many} = (database: MemoryDatabase): ${resource.code.One}Repository => {
  const table = database.table(${resource.code.many});
  ${(resource.isShared ? sharedInMemory : privateInMemory)(resource)}
};
`,
};
