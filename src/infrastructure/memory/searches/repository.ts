import { err, type Key } from "#kit/domain";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import { withTagRenamed } from "../../../domain/contents/query/renaming.ts";
import {
  MAX_SEARCHES,
  newSearch,
  type Search,
  type SearchRepository,
} from "../../../domain/searches/search.ts";
import { searches } from "../../postgres/searches/tables.ts";
import type { MemoryDatabase } from "../database.ts";

const notFound = err({ kind: "SearchNotFound" });

const searchesOf = (database: MemoryDatabase, owner: OwnerId): Search[] =>
  database
    .table(searches)
    .all()
    .filter(({ userId }) => userId === owner);

export const renameInSearches = (
  database: MemoryDatabase,
  owner: OwnerId,
  from: Key,
  to: string,
): void => {
  for (const search of searchesOf(database, owner)) {
    const q = withTagRenamed(search, from, to);
    if (q !== search.q) database.table(searches).update({ userId: owner, id: search.id }, { q });
  }
};

export const memorySearches = (database: MemoryDatabase): SearchRepository => {
  const table = database.table(searches);
  return {
    add: async (userId, fields) =>
      searchesOf(database, userId).length < MAX_SEARCHES
        ? table.insert(newSearch(userId, fields))
        : err({ kind: "TooManySearches" }),
    get: async (userId, id) => table.find({ userId, id }) ?? notFound,
    list: async (userId, request) => table.list(request, (row) => row.userId === userId),
    update: async (userId, id, changes) => table.update({ userId, id }, changes) ?? notFound,
    remove: async (userId, id) => table.delete({ userId, id }) ?? notFound,
  };
};
