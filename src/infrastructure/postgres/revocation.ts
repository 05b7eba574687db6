import { and, eq, ne } from "drizzle-orm";
import type { Queries } from "#kit/postgres";
import type { LoginId } from "../../domain/accounts/login.ts";
import { NO_PASSWORD } from "../../domain/accounts/password.ts";
import type { Revocable } from "../../domain/accounts/revocation.ts";
import type { UserId } from "../../domain/accounts/user.ts";
import { logins, personalTokens, resetCodes, users } from "./accounts/tables.ts";
import { invitations } from "./groups/tables.ts";
import { mailAddresses, mailCodes } from "./mail/tables.ts";
import { identities } from "./outside-login/tables.ts";
import { suspendShares } from "./shares/suspension.ts";
import { authenticators, pendingSecrets } from "./two-step/tables.ts";

const revocations: Record<Revocable, (tx: Queries, user: UserId) => PromiseLike<unknown>> = {
  password: (tx, user) =>
    tx.update(users).set({ passwordHash: NO_PASSWORD }).where(eq(users.id, user)),
  logins: (tx, user) => tx.delete(logins).where(eq(logins.userId, user)),
  personalTokens: (tx, user) => tx.delete(personalTokens).where(eq(personalTokens.userId, user)),
  resetCode: (tx, user) => tx.delete(resetCodes).where(eq(resetCodes.userId, user)),
  issuedResetCodes: (tx, user) => tx.delete(resetCodes).where(eq(resetCodes.issuerId, user)),
  mailCodes: (tx, user) => tx.delete(mailCodes).where(eq(mailCodes.userId, user)), // #only mail
  // #region groups
  invitations: (tx, user) => tx.delete(invitations).where(eq(invitations.userId, user)),
  // #endregion
  // #region mail
  mailAddress: (tx, user) => tx.delete(mailAddresses).where(eq(mailAddresses.userId, user)),
  // #endregion
  // #region outside-login
  identities: (tx, user) => tx.delete(identities).where(eq(identities.userId, user)),
  // #endregion
  // #region two-step
  async secondStep(tx, user) {
    await tx.delete(pendingSecrets).where(eq(pendingSecrets.userId, user));
    await tx.delete(authenticators).where(eq(authenticators.userId, user));
  },
  // #endregion
  shares: suspendShares, // #only tagger
};

/** Revokes the given kinds of access from a user, within the transaction `tx`. */
export const revoke = async (
  tx: Queries,
  user: UserId,
  kinds: readonly Revocable[],
): Promise<void> => {
  for (const kind of kinds) await revocations[kind](tx, user);
};

export const endOtherLogins = async (
  tx: Queries,
  user: UserId,
  keep: LoginId | undefined,
): Promise<void> => {
  await tx.delete(logins).where(and(eq(logins.userId, user), keep && ne(logins.id, keep)));
};
