import { done } from "#kit/domain";
import { removeWhere } from "#kit/memory";
import type { Storage } from "../../domain/storage.ts";
import { memoryAttempts } from "./accounts/attempts.ts";
import { memoryLogins } from "./accounts/logins.ts";
import { memoryPersonalTokens } from "./accounts/personal-tokens.ts";
import { memoryUsers, type Revocations } from "./accounts/users.ts";
import type { MemoryDatabase } from "./database.ts";
import { memoryGroups } from "./groups/repository.ts";
import { memoryMail } from "./mail/repository.ts";
import { memoryShares } from "./shares/repository.ts";
import { memoryTrash } from "./trash/repository.ts";
import { memoryAuthenticators } from "./two-step/repository.ts";

export const memoryStorage = (database: MemoryDatabase): Storage => {
  const { logins, personalTokens, resetCodes } = database;
  const groups = memoryGroups(database); // #only groups
  const { endCodes, ...mailStore } = memoryMail(database); // #only mail
  const revocations: Revocations = {
    logins: (user) => removeWhere(logins, ({ userId }) => userId === user),
    personalTokens: (user) => removeWhere(personalTokens, ({ userId }) => userId === user),
    resetCode: (user) => resetCodes.delete(user),
    issuedResetCodes: (user) => removeWhere(resetCodes, ({ issuer }) => issuer === user),
    mailCodes: endCodes, // #only mail
    invitations: groups.voidInvitationsBy, // #only groups
  };
  return {
    health: { check: async () => done },
    users: memoryUsers(database, revocations),
    logins: memoryLogins(database),
    personalTokens: memoryPersonalTokens(database),
    attempts: memoryAttempts(),
    groups, // #only groups
    authenticators: memoryAuthenticators(database), // #only two-step
    mailStore, // #only mail
    // #region tagger
    trash: memoryTrash(database),
    shares: memoryShares(database),
    // #endregion
  };
};
