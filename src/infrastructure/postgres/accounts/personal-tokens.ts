import { and, eq, getTableColumns, gt, lte, not, sql } from "drizzle-orm";
import { done, err, now } from "#kit/domain";
import { attempt, attemptResult, type Pools, withId } from "#kit/postgres";
import type { PersonalTokenRepository } from "../../../domain/accounts/personal-token.ts";
import { acting } from "./acting.ts";
import { personalTokens as tokens, users } from "./tables.ts";

export const postgresPersonalTokens = ({ db }: Pools): PersonalTokenRepository => ({
  add: ({ id, value }, by) =>
    acting(db, { by }, async (tx) => {
      await tx.insert(tokens).values({ id, ...value });
      return done;
    }),

  use: (digest) =>
    attempt(async () => {
      const rows = await db
        .update(tokens)
        .set({
          lastUsedAt: sql`case when expires_at <= ${now()} then last_used_at else ${now()} end`,
        })
        .from(users)
        .where(and(eq(tokens.digest, digest), eq(users.id, tokens.userId), not(users.disabled)))
        .returning({ ...getTableColumns(tokens), role: users.role });
      return rows.map(({ role, ...token }) => ({ ...withId(token), role }))[0];
    }),

  list: (user, { after, limit }) =>
    attempt(async () => {
      const rest = and(eq(tokens.userId, user), after && gt(tokens.id, after));
      const rows = await db.select().from(tokens).where(rest).orderBy(tokens.id).limit(limit);
      return rows.map(withId);
    }),

  remove: (user, id) =>
    attemptResult(async () => {
      const { count } = await db
        .delete(tokens)
        .where(and(eq(tokens.userId, user), eq(tokens.id, id)));
      return count === 1 ? done : err({ kind: "PersonalTokenNotFound" });
    }),

  removeByDigest: (digest) =>
    attempt(async () => {
      await db.delete(tokens).where(eq(tokens.digest, digest));
    }),

  removeExpired: () =>
    attempt(async () => {
      await db.delete(tokens).where(lte(tokens.expiresAt, now()));
    }),
});
