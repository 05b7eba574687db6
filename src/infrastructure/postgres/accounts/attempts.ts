import { and, eq, lte, not, sql } from "drizzle-orm";
import { now } from "#kit/domain";
import { attempt, type Pools } from "#kit/postgres";
import type { AttemptRepository } from "../../../domain/accounts/attempts.ts";
import { attempts } from "./tables.ts";

const tally = { count: attempts.count, expiresAt: attempts.expiresAt };
const expired = () => lte(attempts.expiresAt, now());

export const postgresAttempts = ({ db }: Pools): AttemptRepository => ({
  find: (key) =>
    attempt(async () => {
      const unexpired = and(eq(attempts.key, key), not(expired()));
      return (await db.select(tally).from(attempts).where(unexpired))[0];
    }),

  add: (key, expiresAt) =>
    attempt(async () => {
      const first = { count: 1, expiresAt };
      const isExpired = expired();
      const [added = first] = await db
        .insert(attempts)
        .values({ key, ...first })
        .onConflictDoUpdate({
          target: attempts.key,
          set: {
            count: sql`case when ${isExpired} then 1 else ${attempts.count} + 1 end`,
            expiresAt: sql`case when ${isExpired} then excluded.expires_at else ${attempts.expiresAt} end`,
          },
        })
        .returning(tally);
      return added;
    }),

  remove: (key) =>
    attempt(async () => {
      await db.delete(attempts).where(eq(attempts.key, key));
    }),

  removeExpired: () =>
    attempt(async () => {
      await db.delete(attempts).where(expired());
    }),
});
