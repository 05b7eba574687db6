import { and, eq, gt } from "drizzle-orm";
import { done, err } from "#kit/domain";
import { attempt, attemptResult, type Pools, withId } from "#kit/postgres";
import type { ShareRepository } from "../../../domain/shares/share.ts";
import { acting } from "../accounts/acting.ts";
import { shares } from "./tables.ts";

export const postgresShares = ({ db }: Pools): ShareRepository => ({
  add: ({ id, value }, by) =>
    acting(db, { by }, async (tx) => {
      await tx.insert(shares).values({ id, ...value });
      return done;
    }),

  find: (digest) =>
    attempt(async () => {
      const rows = await db.select().from(shares).where(eq(shares.digest, digest));
      return rows.map(withId)[0];
    }),

  list: (owner, { after, limit }) =>
    attempt(async () => {
      const rest = and(eq(shares.ownerId, owner), after && gt(shares.id, after));
      const rows = await db.select().from(shares).where(rest).orderBy(shares.id).limit(limit);
      return rows.map(withId);
    }),

  remove: (owner, id) =>
    attemptResult(async () => {
      const { count } = await db
        .delete(shares)
        .where(and(eq(shares.ownerId, owner), eq(shares.id, id)));
      return count === 1 ? done : err({ kind: "ShareNotFound" });
    }),
});
