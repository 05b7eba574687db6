import { eq } from "drizzle-orm";
import type { Queries } from "#kit/postgres";
import type { Revocable } from "../../domain/accounts/revocation.ts";
import type { UserId } from "../../domain/accounts/user.ts";
import { logins, personalTokens, resetCodes } from "./accounts/tables.ts";
import { invitations } from "./groups/tables.ts";
import { mailCodes } from "./mail/tables.ts";

const revocations: Record<Revocable, (tx: Queries, user: UserId) => PromiseLike<unknown>> = {
  logins: (tx, user) => tx.delete(logins).where(eq(logins.userId, user)),
  personalTokens: (tx, user) => tx.delete(personalTokens).where(eq(personalTokens.userId, user)),
  resetCode: (tx, user) => tx.delete(resetCodes).where(eq(resetCodes.userId, user)),
  issuedResetCodes: (tx, user) => tx.delete(resetCodes).where(eq(resetCodes.issuerId, user)),
  mailCodes: (tx, user) => tx.delete(mailCodes).where(eq(mailCodes.userId, user)), // #only mail
  // #region groups
  invitations: (tx, user) => tx.delete(invitations).where(eq(invitations.userId, user)),
  // #endregion
};

/** Ends these of a user's, within the caller's transaction. */
export const revoke = async (
  tx: Queries,
  user: UserId,
  kinds: readonly Revocable[],
): Promise<void> => {
  for (const kind of kinds) await revocations[kind](tx, user);
};
