import { and, eq, getTableColumns, gt, sql } from "drizzle-orm";
import { brand, done, err, ok, type Result } from "#kit/domain";
import { attempt, attemptResult, type Pool, type Pools, type Queries, withId } from "#kit/postgres";
import type { Actor } from "../../../domain/accounts/access.ts";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import { mayManage } from "../../../domain/groups/rules.ts";
import {
  changedShare,
  dependsOnAny,
  type ShareId,
  type ShareRepository,
  type StoredShare,
} from "../../../domain/shares/share.ts";
import { acting } from "../accounts/acting.ts";
import { users } from "../accounts/tables.ts";
import { lockOwner } from "../contents/owner-lock.ts";
import { inGroup } from "../groups/standing.ts";
import { shares } from "./tables.ts";

const theShare = (owner: OwnerId, id: ShareId) => and(eq(shares.ownerId, owner), eq(shares.id, id));

export const sharesOf = async (tx: Queries, owner: OwnerId): Promise<StoredShare[]> =>
  (await tx.select().from(shares).where(eq(shares.ownerId, owner)).orderBy(shares.id)).map(withId);

/**
 * A transaction for writing a share. It checks the actor's rights again, and its locks make a
 * suspension of the actor's shares or a change of a tag run wholly before or after it.
 */
const inShareTransaction = <Outcome extends Result<unknown, unknown>>(
  db: Pool,
  { owner, by }: { owner: OwnerId; by: Actor | undefined },
  work: (tx: Queries) => Promise<Outcome>,
) => {
  const locked = (tx: Queries) => lockOwner(tx, owner, "writingTrashOrShares").then(() => work(tx));
  return by && by.caller.userId !== owner
    ? inGroup(db, { by, id: brand<string, "OwnerId">(owner), rule: mayManage }, locked)
    : acting(db, { by }, locked);
};

export const postgresShares = ({ db }: Pools): ShareRepository => ({
  add: ({ id, value }, by) =>
    inShareTransaction(db, { owner: value.ownerId, by }, async (tx) => {
      await tx.insert(shares).values({ id, ...value });
      return done;
    }),

  find: (digest) =>
    attempt(async () => {
      const rows = await db.select().from(shares).where(eq(shares.digest, digest));
      return rows.map(withId)[0];
    }),

  list: (owner, { after, limit }, tags) =>
    attempt(async () => {
      const rest = db
        .select({ ...getTableColumns(shares), makerName: users.name })
        .from(shares)
        .leftJoin(users, eq(users.id, shares.makerId))
        .where(and(eq(shares.ownerId, owner), after && gt(shares.id, after)))
        .orderBy(shares.id);
      if (!tags) return (await rest.limit(limit)).map(withId);
      return (await rest)
        .filter((row) => dependsOnAny(row, tags))
        .slice(0, limit)
        .map(withId);
    }),

  update: (owner, id, changes, by) =>
    inShareTransaction(db, { owner, by }, async (tx) => {
      const rows = await tx.select().from(shares).where(theShare(owner, id)).for("update");
      const [current] = rows.map(withId);
      if (!current) return err({ kind: "ShareNotFound" });
      const changed = changedShare(current.value, changes, by.caller.userId);
      if (!changed.ok) return changed;
      await tx.update(shares).set(changed.value).where(theShare(owner, id));
      return ok({ id, value: changed.value });
    }),

  advanceFeed: (owner, id, to) =>
    attempt(async () => {
      const feedUpdatedAt = sql`greatest(${shares.feedUpdatedAt}, ${to})`;
      await db.update(shares).set({ feedUpdatedAt }).where(theShare(owner, id));
    }),

  remove: (owner, id) =>
    attemptResult(async () => {
      const { count } = await db.delete(shares).where(theShare(owner, id));
      return count === 1 ? done : err({ kind: "ShareNotFound" });
    }),
});
