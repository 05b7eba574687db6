import { done, type Instant, now } from "#kit/domain";
import { removeWhere } from "#kit/memory";
import type { AccessSummary } from "../../domain/accounts/access-summary.ts";
import { NO_PASSWORD } from "../../domain/accounts/password.ts";
import type { UserId } from "../../domain/accounts/user.ts";
import type { Storage } from "../../domain/storage.ts";
import { memoryAttempts } from "./accounts/attempts.ts";
import { memoryLogins } from "./accounts/logins.ts";
import { memoryPersonalTokens } from "./accounts/personal-tokens.ts";
import { memoryUsers, type Revocations } from "./accounts/users.ts";
import type { MemoryDatabase } from "./database.ts";
import { memoryGroups } from "./groups/repository.ts";
import { memoryMail } from "./mail/repository.ts";
import { memorySearches } from "./searches/repository.ts";
import { countActiveShares, memoryShares, suspendShares } from "./shares/repository.ts";
import { memoryTrash } from "./trash/repository.ts";
import { memoryAuthenticators } from "./two-step/repository.ts";

// #region any
const countUnexpired = (
  rows: Iterable<{ userId: UserId; expiresAt?: Instant | null }>,
  user: UserId,
) =>
  [...rows].filter(({ userId, expiresAt }) => userId === user && !(expiresAt && expiresAt <= now()))
    .length;
// #endregion

export const memoryStorage = (database: MemoryDatabase): Storage => {
  const { users, logins, personalTokens, resetCodes } = database;
  const { countInvitationsBy, ...groups } = memoryGroups(database); // #only groups
  const { endCodes, endAddress, hasAddress, ...mailStore } = memoryMail(database); // #only mail
  const { isOn, ...authenticators } = memoryAuthenticators(database); // #only two-step

  const revocations: Revocations = {
    password(id) {
      const user = users.get(id);
      if (user) users.set(id, { ...user, passwordHash: NO_PASSWORD });
    },
    logins: (user) => removeWhere(logins, ({ userId }) => userId === user),
    personalTokens: (user) => removeWhere(personalTokens, ({ userId }) => userId === user),
    resetCode: (user) => resetCodes.delete(user),
    issuedResetCodes: (user) => removeWhere(resetCodes, ({ issuer }) => issuer === user),
    mailCodes: endCodes, // #only mail
    mailAddress: endAddress, // #only mail
    invitations: groups.voidInvitationsBy, // #only groups
    // #region outside-login
    identities: (user) => removeWhere(database.identities, ({ userId }) => userId === user),
    // #endregion
    secondStep: (user) => authenticators.remove(user), // #only two-step
    shares: (user) => suspendShares(database, user), // #only tagger
  };

  // #region any
  const summarize = (user: UserId): AccessSummary => ({
    password: users.get(user)?.passwordHash !== NO_PASSWORD,
    logins: countUnexpired(logins.values(), user),
    personalTokens: countUnexpired(personalTokens.values(), user),
    identities: countUnexpired(database.identities.values(), user), // #only outside-login
    mailAddress: hasAddress(user), // #only mail
    secondStep: isOn(user), // #only two-step
    invitations: countInvitationsBy(user), // #only groups
    shares: countActiveShares(database, user), // #only tagger
  });
  // #endregion

  return database.isolated({
    health: { check: async () => done },
    // #region any
    users: memoryUsers(database, revocations, summarize),
    // #else users: memoryUsers(database, revocations),
    // #endregion
    logins: memoryLogins(database),
    personalTokens: memoryPersonalTokens(database),
    attempts: memoryAttempts(),
    groups, // #only groups
    authenticators, // #only two-step
    mailStore, // #only mail
    // #region tagger
    trash: memoryTrash(database),
    shares: memoryShares(database),
    searches: memorySearches(database),
    // #endregion
  });
};
