import { sql } from "drizzle-orm";
import { done, err, ok } from "#kit/domain";
import { attempt, attemptResult, type Pools, prepare } from "#kit/postgres";
import {
  type ContentRepository,
  EMPTY_VERSION,
} from "../../../domain/contents/content-repository.ts";
import { contentAdder } from "./adding.ts";
import { removeAll, retag } from "./bulk.ts";
import { contentsById } from "./by-id.ts";
import { createCap } from "./cap.ts";
import { contentCounter } from "./counts.ts";
import { addMissing } from "./import.ts";
import { pageReader, readByTags } from "./pages.ts";
import { changeTag } from "./tag-change.ts";
import { tagLister } from "./tag-list.ts";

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
  const listTags = tagLister(db, count);
  const versionOf = prepare<{ version: string }>(
    db,
    sql`select version from libraries where user_id = ${sql.placeholder("owner")}`,
    { batched: true },
  );
  const findOwner = prepare(db, sql`select from owners where id = ${sql.placeholder("owner")}`);
  const readPage = pageReader(db);

  return {
    ...contentsById(db, cap),
    add: contentAdder(db, cap, maxWaitMs),

    addMissing: (owner, rows, dryRun, confirm) =>
      cap.attempt(async () => ok(await addMissing(pools.slow, cap, owner, rows, dryRun, confirm))),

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
    removeAll: (owner, query) => attempt(() => removeAll(pools, owner, query)),
  };
};
