import { and, eq, gt, inArray, lte, sql } from "drizzle-orm";
import { done, err, now, ok } from "#kit/domain";
import { attempt, attemptResult, type Pools, type Queries, withId } from "#kit/postgres";
import type { CanLogIn, Person } from "../../../domain/outside-login/identity.ts";
import { checkUnlinking } from "../../../domain/outside-login/identity.ts";
import type { OutsideStorage } from "../../../domain/outside-login/outside-login.ts";
import { acting } from "../accounts/acting.ts";
import { users } from "../accounts/tables.ts";
import { findUser, insertUser } from "../accounts/users.ts";
import { fillConfusableKeys } from "../old-releases/confusable-keys.ts";
import { endOtherLogins } from "../revocation.ts";
import { flows, identities } from "./tables.ts";

const userOf = (db: Queries, { provider, issuer, subject }: Person) => {
  const isPerson = and(
    eq(identities.provider, provider),
    eq(identities.issuer, issuer),
    eq(identities.subject, subject),
  );
  const userIds = db.select({ id: identities.userId }).from(identities).where(isPerson);
  return findUser(db, inArray(users.id, userIds));
};

/** Finds the person's user, and locks the person against other sign-ups and links until commit. */
const claimPerson = async (tx: Queries, person: Person) => {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext(${`subject ${person.subject}`}))`);
  return userOf(tx, person);
};

export const postgresOutside = ({ db }: Pools, canLogIn: CanLogIn): OutsideStorage => ({
  identities: {
    findUser: (person) => attempt(() => userOf(db, person)),

    signUp: (user, { id, value }) =>
      attemptResult(async () => {
        await fillConfusableKeys(db); // #only tagger
        return db.transaction(async (tx) => {
          const holder = await claimPerson(tx, value);
          if (holder) return ok(holder);
          const inserted = await insertUser(tx, user);
          if (!inserted.ok) return inserted;
          await tx.insert(identities).values({ id, ...value });
          return ok(user);
        });
      }),

    link: ({ id, value }, by) =>
      acting(db, { by }, async (tx) => {
        const holder = await claimPerson(tx, value);
        if (holder) return holder.id === value.userId ? done : err({ kind: "IdentityTaken" });
        await tx.insert(identities).values({ id, ...value });
        return done;
      }),

    list: (user, { after, limit }) =>
      attempt(async () => {
        const rest = and(eq(identities.userId, user), after && gt(identities.id, after));
        const rows = await db
          .select()
          .from(identities)
          .where(rest)
          .orderBy(identities.id)
          .limit(limit);
        return rows.map(withId);
      }),

    unlink: (by, id) =>
      acting(db, { by, on: by.caller.userId }, async (tx) => {
        const own = eq(identities.userId, by.caller.userId);
        const [user] = await tx.select().from(users).where(eq(users.id, by.caller.userId));
        const linked = await tx.select().from(identities).where(own);
        const verdict = checkUnlinking(user, linked.map(withId), id, canLogIn);
        if (!verdict.ok) return verdict;
        await tx.delete(identities).where(and(own, eq(identities.id, id)));
        await endOtherLogins(tx, by.caller.userId, by.caller.loginId);
        return done;
      }),
  },

  flows: {
    add: (flow) =>
      attempt(async () => {
        await db.delete(flows).where(lte(flows.expiresAt, now()));
        await db.insert(flows).values(flow);
      }),

    take: (digest) =>
      attempt(async () => (await db.delete(flows).where(eq(flows.digest, digest)).returning())[0]),
  },
});
