import type { Resource } from "../resource.ts";
import { domainExports } from "./domain.ts";
import { type Template, tablesFile, when } from "./template.ts";

const importable: Template["importable"] = (resource) => ({
  "#kit/domain": ["err"],
  "#kit/postgres": ["oneRow", "type Pools", "preparedTable", "writeRow"],
  "src/infrastructure/memory/database.ts": ["type MemoryDatabase"],
  [tablesFile(resource)]: [resource.code.many],
  ...domainExports(resource, []),
});

const failures = ({ One, notFound, isShared }: Resource) =>
  `const notFound = err({ kind: "${notFound}" });${when(isShared, `\nconst notAuthor = err({ kind: "Not${One}Author" });`)}`;

const privateInPostgres = ({ code: { One, many } }: Resource) => `return {
  add: (userId, fields) => writeRow(${many}, table.insert(new${One}(userId, fields))),
  get: (userId, id) => oneRow(table.select({ userId, id }), notFound),
  list: (userId, request) => table.list(request, { userId }),
  update: (userId, id, changes) => writeRow(${many}, table.update({ userId, id }, changes), notFound),
  remove: (userId, id) => oneRow(table.delete({ userId, id }), notFound),
};`;

const sharedInPostgres = ({
  code: { One, many },
}: Resource) => `const whyNot = (id: ${One}Id) => async () => (await table.select({ id })).length > 0 ? notAuthor : notFound;
return {
  add: (authorId, fields) => writeRow(${many}, table.insert(new${One}(authorId, fields))),
  get: (id) => oneRow(table.select({ id }), notFound),
  list: (request) => table.list(request),
  update: (authorId, id, changes) => writeRow(${many}, table.update({ authorId, id }, changes), whyNot(id)),
  remove: (authorId, id) => oneRow(table.delete({ authorId, id }), whyNot(id)),
};`;

export const postgresRepository: Template = {
  path: ({ feature }) => `src/infrastructure/postgres/${feature}/repository.ts`,
  importable,
  text: (resource) => `
${failures(resource)}

export const postgres${resource.code.Many} = ({ db }: Pools): ${resource.code.One}Repository => {
  const table = preparedTable(db, ${resource.code.many});
  ${(resource.isShared ? sharedInPostgres : privateInPostgres)(resource)}
};
`,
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
