import { and, eq } from "drizzle-orm";
import { err, type Key, ok } from "#kit/domain";
import { attemptResult, oneRow, type Pools, preparedTable, type Queries } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import { withTagRenamed } from "../../../domain/contents/query/renaming.ts";
import { MAX_SEARCHES, newSearch, type SearchRepository } from "../../../domain/searches/search.ts";
import { lockOwner } from "../contents/owner-lock.ts";
import { searches } from "./tables.ts";

const notFound = err({ kind: "SearchNotFound" });

export const renameInSearches = async (
  tx: Queries,
  owner: OwnerId,
  from: Key,
  to: string,
): Promise<void> => {
  const own = eq(searches.userId, owner);
  for (const search of await tx.select().from(searches).where(own).for("update")) {
    const q = withTagRenamed(search, from, to);
    if (q === search.q) continue;
    await tx
      .update(searches)
      .set({ q })
      .where(and(own, eq(searches.id, search.id)));
  }
};

export const postgresSearches = ({ db }: Pools): SearchRepository => {
  const table = preparedTable(db, searches);
  return {
    add: (userId, fields) =>
      attemptResult(() =>
        db.transaction(async (tx) => {
          // The lock keeps concurrent adds from all passing the limit.
          await lockOwner(tx, userId, "pinningSearch");
          const count = await tx.$count(searches, eq(searches.userId, userId));
          if (count >= MAX_SEARCHES) return err({ kind: "TooManySearches" });
          const search = newSearch(userId, fields);
          await tx.insert(searches).values(search);
          return ok(search);
        }),
      ),
    get: (userId, id) => oneRow(table.select({ userId, id }), notFound),
    list: (userId, request) => table.list(request, { userId }),
    update: (userId, id, changes) => oneRow(table.update({ userId, id }, changes), notFound),
    remove: (userId, id) => oneRow(table.delete({ userId, id }), notFound),
  };
};
