// The content repository on PostgreSQL. This file only puts it together. schema.sql describes the
// tables, and the triggers that keep the derived ones in step with `contents`.
//
// To read on, start with by-id.ts for a single content, pages.ts for searches, and bulk.ts for
// changes to many contents.
import { sql } from "drizzle-orm";
import { done, err, ok } from "#kit/domain";
import { attempt, attemptResult, type Pools, prepare } from "#kit/postgres";
import {
  type ContentRepository,
  EMPTY_VERSION,
} from "../../../domain/contents/content-repository.ts";
import { contentAdder } from "./adding.ts";
import { removeAll } from "./bulk.ts";
import { contentsById } from "./by-id.ts";
import { createCap } from "./cap.ts";
import { contentCounter } from "./counts.ts";
import { addMissing } from "./import.ts";
import { merge } from "./merge.ts";
import { move } from "./move.ts";
import { pageReader, readByTags } from "./pages.ts";
import { retag } from "./retag.ts";
import { changeTag } from "./tag-change.ts";
import { tagLister } from "./tag-list.ts";

type Limits = {
  /** The most that a library may hold. */
  limitMiB?: number;
  /** How long an add may wait behind other adds to its library. */
  maxWaitMs?: number;
};

export const postgresContents = (
  pools: Pools,
  { limitMiB, maxWaitMs = Number.POSITIVE_INFINITY }: Limits = {},
): ContentRepository => {
  const { db } = pools;
  const cap = createCap(limitMiB);
  const count = contentCounter(db);
  const listTags = tagLister(db, count);
  const versionOf = prepare<{ version: string }>(
    db,
    sql`select version from libraries where user_id = ${sql.placeholder("owner")}`,
    { batched: true },
  );
  const sizesOf = prepare<{ contents: number; bytes: number; trashed: number }>(
    db,
    sql`select total as contents, bytes::float, (
        select coalesce(sum(bytes_of(message, tags)), 0)::float from trash where user_id = library.user_id
      ) as trashed
      from libraries library where user_id = ${sql.placeholder("owner")}`,
  );
  const findOwner = prepare(db, sql`select from owners where id = ${sql.placeholder("owner")}`);
  const readPage = pageReader(db);

  return {
    ...contentsById(db, cap),
    add: contentAdder(db, cap, maxWaitMs),

    addMissing: (owner, rows, dryRun, confirm) =>
      cap.attempt(async () => ok(await addMissing(pools.slow, cap, owner, rows, dryRun, confirm))),

    usage: (owner) =>
      attempt(async () => {
        const [{ contents = 0, bytes = 0, trashed = 0 } = {}] = await sizesOf({ owner });
        const limitBytes = limitMiB === undefined ? null : limitMiB * 2 ** 20;
        return { contents, bytes: bytes - trashed, trashBytes: trashed, limitBytes };
      }),

    checkOwner: (owner) =>
      attemptResult(async () =>
        (await findOwner({ owner })).length > 0 ? done : err({ kind: "OwnerGone" }),
      ),

    version: (owner) =>
      attempt(async () => (await versionOf({ owner }))[0]?.version ?? EMPTY_VERSION),
    list: (owner, listing, signal) => attempt(() => readPage(owner, listing, signal)),
    listByTags: (owner, listing, signal) => attempt(() => readByTags(db, owner, listing, signal)),
    count: (owner, query, signal) => attempt(() => count(owner, query, signal)),
    listTags: (owner, listing, signal) => attempt(() => listTags(owner, listing, signal)),
    retag: (owner, query, retagging) =>
      cap.attempt(() => retag(pools, cap, owner, query, retagging)),
    changeTag: (owner, change) => cap.attempt(() => changeTag(pools, cap, owner, change)),
    merge: (owner, ids, options) => cap.attempt(() => merge(db, cap, owner, ids, options)),
    move: (from, query, to) =>
      cap.attempt(async () => ok(await move(pools, cap, { from, to }, query))),
    removeAll: (owner, query) => attempt(() => removeAll(pools, owner, query)),
  };
};
