import { and, eq, type SQL, sql } from "drizzle-orm";
import { done, err, ok } from "#kit/domain";
import { attempt, attemptResult, type Pools, prepare, type Queries } from "#kit/postgres";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { ContentId } from "../../../domain/contents/content.ts";
import { checkRemoval } from "../../../domain/contents/content-edit.ts";
import {
  type ContentRepository,
  EMPTY_VERSION,
} from "../../../domain/contents/content-repository.ts";
import { contentAdder } from "./adding.ts";
import { removeAll, retag } from "./bulk.ts";
import { createCap } from "./cap.ts";
import { contentCounter, listTags } from "./counts.ts";
import { addMissing } from "./import.ts";
import { lockedOwner } from "./owner-lock.ts";
import { pageReader, readByTags } from "./pages.ts";
import { contents, toRow } from "./tables.ts";
import { changeTag } from "./tag-change.ts";

const theContent = (owner: OwnerId | SQL, id: ContentId) =>
  and(eq(contents.userId, owner), eq(contents.id, id));

const selectOne = (db: Queries, owner: OwnerId | SQL, id: ContentId) => {
  const { message, tags, createdAt, updatedAt } = contents;
  return db
    .select({ message, tags, createdAt, updatedAt })
    .from(contents)
    .where(theContent(owner, id));
};

type Limits = {
  /** The most that a library may hold. */
  limitMiB?: number;
  /** How long an add may wait for its turn. */
  maxWaitMs?: number;
};

export const postgresContents = (
  pools: Pools,
  { limitMiB, maxWaitMs = Number.POSITIVE_INFINITY }: Limits = {},
): ContentRepository => {
  const { db } = pools;
  const cap = createCap(limitMiB);
  const count = contentCounter(db);
  const versionOf = prepare<{ version: string }>(
    db,
    sql`select version from libraries where user_id = ${sql.placeholder("owner")}`,
  );
  const findOwner = prepare(db, sql`select from owners where id = ${sql.placeholder("owner")}`);
  const readPage = pageReader(db);

  return {
    add: contentAdder(db, cap, maxWaitMs),

    addMissing: (owner, rows, dryRun, confirm) =>
      cap.attempt(async () => ok(await addMissing(pools.slow, cap, owner, rows, dryRun, confirm))),

    get: (owner, id) =>
      attemptResult(async () => {
        const [value] = await selectOne(db, owner, id);
        return value ? ok({ id, value }) : err({ kind: "ContentNotFound" });
      }),

    save: (owner, id, edit) =>
      cap.attempt(() =>
        db.transaction(async (tx) => {
          await cap.impose(tx);
          const locked = sql`(${lockedOwner(owner, "writingContents")})`;
          for (;;) {
            const [current] = await selectOne(tx, locked, id).for("update");
            const edited = edit(current);
            if (!edited.ok) return edited;
            const content = { id, value: edited.value };
            const row = toRow(owner, content);
            const { count } = await (current
              ? tx.update(contents).set(row).where(theContent(owner, id))
              : tx.insert(contents).values(row).onConflictDoNothing());
            // Otherwise someone has just created it, and the edit must see their version.
            if (count === 1) return ok(content);
          }
        }),
      ),

    remove: (owner, id, holds) =>
      attemptResult(() =>
        db.transaction(async (tx) => {
          const [current] = await selectOne(tx, owner, id).for("update");
          const allowed = checkRemoval(current, holds);
          if (allowed.ok) await tx.delete(contents).where(theContent(owner, id));
          return allowed;
        }),
      ),

    checkOwner: (owner) =>
      attemptResult(async () =>
        (await findOwner({ owner })).length > 0 ? done : err({ kind: "OwnerGone" }),
      ),

    version: (owner) =>
      attempt(async () => (await versionOf({ owner }))[0]?.version ?? EMPTY_VERSION),
    list: (owner, listing, signal) => attempt(() => readPage(owner, listing, signal)),
    listByTags: (owner, listing, signal) => attempt(() => readByTags(db, owner, listing, signal)),
    count: (owner, query, signal) => attempt(() => count(owner, query, signal)),
    listTags: (owner, listing, signal) => attempt(() => listTags(db, owner, listing, signal)),
    retag: (owner, query, retagging) =>
      cap.attempt(() => retag(pools, cap, owner, query, retagging)),
    changeTag: (owner, change) => cap.attempt(() => changeTag(pools, cap, owner, change)),
    removeAll: (owner, query) => attempt(() => removeAll(pools, owner, query)),
  };
};
