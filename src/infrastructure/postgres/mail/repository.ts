import { and, eq, gt, lt, sql } from "drizzle-orm";
import { now, ok } from "#kit/domain";
import { attempt, type Pools, type Queries } from "#kit/postgres";
import type { Actor } from "../../../domain/accounts/access.ts";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { CodeKey, NewCode, Purpose } from "../../../domain/mail/code.ts";
import { MAX_WRONG_TRIES } from "../../../domain/mail/code.ts";
import type { MailRepository, Replaced } from "../../../domain/mail/mail-repository.ts";
import { acting } from "../accounts/acting.ts";
import { users } from "../accounts/tables.ts";
import { endOtherLogins } from "../revocation.ts";
import { mailAddresses as addresses, mailCodes as codes } from "./tables.ts";

const isValid = (purpose: Purpose) =>
  and(
    eq(codes.purpose, purpose),
    gt(codes.expiresAt, now()),
    lt(codes.wrongTries, MAX_WRONG_TRIES),
  );

const isValidFor = (user: UserId, purpose: Purpose) =>
  and(eq(codes.userId, user), isValid(purpose));

const storeCode = async (tx: Queries, code: NewCode, email: string) => {
  const set = { ...code, email, wrongTries: 0 };
  const target = [codes.userId, codes.purpose];
  await tx.insert(codes).values(set).onConflictDoUpdate({ target, set });
};

const spendCode = async (tx: Queries, { userId, purpose, digest }: CodeKey) => {
  const matches = and(isValidFor(userId, purpose), eq(codes.digest, digest));
  return (await tx.delete(codes).where(matches).returning())[0];
};

/**
 * Sets or removes the actor's address. If that takes a former address away, their other logins end,
 * since whoever reads that mailbox may have logged in with a code.
 */
const setAddress = async (tx: Queries, { caller }: Actor, email?: string): Promise<Replaced> => {
  const { userId, loginId } = caller;
  await tx.delete(codes).where(eq(codes.userId, userId));
  const [earlier] = await tx.delete(addresses).where(eq(addresses.userId, userId)).returning();
  if (email) await tx.insert(addresses).values({ userId, email });
  const former = earlier?.email === email ? undefined : earlier?.email;
  if (former) await endOtherLogins(tx, userId, loginId);
  return { former };
};

// Issuing a code and changing an address both lock the user, so no code goes to a former address.
export const postgresMail = ({ db }: Pools): MailRepository => ({
  addresses: (user) =>
    attempt(async () => {
      const [confirmed] = await db.select().from(addresses).where(eq(addresses.userId, user));
      const [pending] = await db.select().from(codes).where(isValidFor(user, "confirm"));
      return { email: confirmed?.email ?? null, pending: pending?.email ?? null };
    }),

  propose: (by, email, code) =>
    acting(db, { by, on: code.userId }, async (tx) => ok(await storeCode(tx, code, email))),

  confirm: (by, code) =>
    acting(db, { by, on: code.userId }, async (tx) => {
      const spent = await spendCode(tx, code);
      return ok(spent ? await setAddress(tx, by, spent.email) : false);
    }),

  remove: (by) =>
    acting(db, { by, on: by.caller.userId }, async (tx) => ok(await setAddress(tx, by))),

  issue: (code) =>
    acting(db, { by: undefined, on: code.userId }, async (tx) => {
      const [found] = await tx
        .select({ email: addresses.email })
        .from(addresses)
        .innerJoin(users, eq(users.id, addresses.userId))
        .where(and(eq(users.id, code.userId), eq(users.disabled, false)));
      if (found) await storeCode(tx, code, found.email);
      return ok(found?.email);
    }),

  tryCode: ({ userId, purpose, digest }) =>
    attempt(async () => {
      const [tried] = await db
        .update(codes)
        .set({ wrongTries: sql`wrong_tries + (digest <> ${digest})::int` })
        .where(isValidFor(userId, purpose))
        .returning();
      return tried?.digest === digest;
    }),

  holderOfResetCode: (digest) =>
    attempt(async () => {
      const matches = and(eq(codes.digest, digest), isValid("reset"));
      return (await db.select().from(codes).where(matches))[0]?.userId;
    }),

  spend: (code) => attempt(async () => (await spendCode(db, code)) !== undefined),
});
