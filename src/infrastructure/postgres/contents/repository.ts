import { and, eq, sql } from "drizzle-orm";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { ContentId } from "../../../domain/contents/content.ts";
import { checkRemoval } from "../../../domain/contents/content-edit.ts";
import type { ContentRepository } from "../../../domain/contents/content-repository.ts";
import { err, ok } from "../../../domain/result.ts";
import { attempt, attemptResult } from "../failures.ts";
import { type Pools, prepare, type Queries } from "../pool.ts";
import { contentAdder } from "./adding.ts";
import { removeAll, retag } from "./bulk.ts";
import { createCap } from "./cap.ts";
import { contentCounter, listTags } from "./counts.ts";
import { addMissing } from "./import.ts";
import { pageReader } from "./pages.ts";
import { contents, toRow } from "./tables.ts";

const theContent = (user: UserId, id: ContentId) =>
  and(eq(contents.userId, user), eq(contents.id, id));

const selectOne = (db: Queries, user: UserId, id: ContentId) => {
  const { message, tags, createdAt, updatedAt } = contents;
  return db
    .select({ message, tags, createdAt, updatedAt })
    .from(contents)
    .where(theContent(user, id));
};

export const postgresContents = (pools: Pools, limitMiB?: number): ContentRepository => {
  const { db } = pools;
  const cap = createCap(limitMiB);
  const count = contentCounter(db);
  const versionOf = prepare<{ version: string }>(
    db,
    sql`select version from libraries where user_id = ${sql.placeholder("user")}`,
  );
  const readPage = pageReader(db);

  return {
    add: contentAdder(db, cap),

    addMissing: (user, rows, dryRun, confirm) =>
      cap.attempt(async () => ok(await addMissing(pools.slow, cap, user, rows, dryRun, confirm))),

    get: (user, id) =>
      attemptResult(async () => {
        const [value] = await selectOne(db, user, id);
        return value ? ok({ id, value }) : err({ kind: "ContentNotFound" });
      }),

    save: (user, id, edit) =>
      cap.attempt(() =>
        db.transaction(async (tx) => {
          await cap.impose(tx);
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

    version: (user) => attempt(async () => (await versionOf({ user }))[0]?.version ?? "empty"),
    list: (user, listing, signal) => attempt(() => readPage(user, listing, signal)),
    count: (user, query, signal) => attempt(() => count(user, query, signal)),
    listTags: (user, listing, signal) => attempt(() => listTags(db, user, listing, signal)),
    retag: (user, query, retagging) => cap.attempt(() => retag(pools, cap, user, query, retagging)),
    removeAll: (user, query) => attempt(() => removeAll(pools, user, query)),
  };
};
