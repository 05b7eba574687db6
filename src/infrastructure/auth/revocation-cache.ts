import type { Storage } from "../../domain/storage.ts";
import { createShortMemory } from "./short-memory.ts";

/** The same repositories, remembering for a few seconds that a token stands. */
export const withRevocationCache = (storage: Storage): Storage => {
  const { remembered, revoking } = createShortMemory();
  const { users, logins, personalTokens } = storage;
  return {
    ...storage,
    users: {
      ...users,
      update: revoking(users.update),
      remove: revoking(users.remove),
      changePassword: revoking(users.changePassword),
      resetPassword: revoking(users.resetPassword),
    },
    logins: { ...logins, roleOf: remembered(logins.roleOf), remove: revoking(logins.remove) },
    personalTokens: {
      ...personalTokens,
      use: remembered(personalTokens.use),
      remove: revoking(personalTokens.remove),
      removeByDigest: revoking(personalTokens.removeByDigest),
    },
  };
};
