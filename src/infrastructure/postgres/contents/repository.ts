import { and, eq, type SQL, sql } from "drizzle-orm";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { ContentId } from "../../../domain/contents/content.ts";
import { checkRemoval } from "../../../domain/contents/content-edit.ts";
import type { ContentRepository } from "../../../domain/contents/content-repository.ts";
import { err, ok } from "../../../domain/result.ts";
import { attempt, attemptResult } from "../failures.ts";
import { type Pools, prepare, type Queries } from "../pool.ts";
import { removeAll, retag } from "./bulk.ts";
import { countContents, listTags } from "./counts.ts";
import { addMissing } from "./import.ts";
import { pageReader } from "./pages.ts";
import { contents, toRow } from "./tables.ts";

const { placeholder } = sql;

export const insertContent: SQL = sql`
  insert into contents (user_id, id, created_at, updated_at, message, tags, tag_keys, search_key)
  values (${placeholder("userId")}, ${placeholder("id")}, ${placeholder("createdAt")},
    ${placeholder("updatedAt")}, ${placeholder("message")}, ${placeholder("tags")},
    ${placeholder("tagKeys")}, ${placeholder("searchKey")})`;

const theContent = (user: UserId, id: ContentId) =>
  and(eq(contents.userId, user), eq(contents.id, id));

const selectOne = (db: Queries, user: UserId, id: ContentId) => {
  const { message, tags, createdAt, updatedAt } = contents;
  return db
    .select({ message, tags, createdAt, updatedAt })
    .from(contents)
    .where(theContent(user, id));
};

export const postgresContents = (pools: Pools): ContentRepository => {
  const { db } = pools;
  const insert = prepare(db, insertContent);
  const readPage = pageReader(db);

  return {
    add: (user, content) => attempt(async () => void (await insert(toRow(user, content)))),

    addMissing: (user, rows, dryRun, confirm) =>
      attempt(() => addMissing(pools.slow, user, rows, dryRun, confirm)),

    get: (user, id) =>
      attemptResult(async () => {
        const [value] = await selectOne(db, user, id);
        return value ? ok({ id, value }) : err({ kind: "ContentNotFound" });
      }),

    save: (user, id, edit) =>
      attemptResult(() =>
        db.transaction(async (tx) => {
          for (;;) {
            const [current] = await selectOne(tx, user, id).for("update");
            const edited = edit(current);
            if (!edited.ok) return edited;
            const content = { id, value: edited.value };
            const row = toRow(user, content);
            const { count } = await (current
              ? tx.update(contents).set(row).where(theContent(user, id))
              : tx.insert(contents).values(row).onConflictDoNothing());
            // Otherwise someone has just created it, and the edit must see their version.
            if (count === 1) return ok(content);
          }
        }),
      ),

    remove: (user, id, holds) =>
      attemptResult(() =>
        db.transaction(async (tx) => {
          const [current] = await selectOne(tx, user, id).for("update");
          const allowed = checkRemoval(current, holds);
          if (allowed.ok) await tx.delete(contents).where(theContent(user, id));
          return allowed;
        }),
      ),

    list: (user, listing) => attempt(() => readPage(user, listing)),
    count: (user, query) => attempt(() => countContents(db, user, query)),
    listTags: (user, listing) => attempt(() => listTags(db, user, listing)),
    retag: (user, query, retagging) => attemptResult(() => retag(pools, user, query, retagging)),
    removeAll: (user, query) => attempt(() => removeAll(pools, user, query)),
  };
};
