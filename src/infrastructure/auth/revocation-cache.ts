import type { TtlCache } from "#kit/runtime";
import type { Storage } from "../../domain/storage.ts";

/** How long another instance may go on honouring a right that was taken back. */
export const RIGHTS_TTL_MS = 3000;

/** The same repositories, sparing most requests the query that checks their token. */
export const withRevocationCache = (storage: Storage, cache: TtlCache): Storage => {
  const { cached, invalidating } = cache;
  const { users, logins, personalTokens } = storage;
  return {
    ...storage,
    users: {
      ...users,
      update: invalidating(users.update),
      remove: invalidating(users.remove),
      changePassword: invalidating(users.changePassword),
      recover: invalidating(users.recover),
      resetPassword: invalidating(users.resetPassword),
    },
    logins: { ...logins, roleOf: cached(logins.roleOf), remove: invalidating(logins.remove) },
    personalTokens: {
      ...personalTokens,
      use: cached(personalTokens.use),
      remove: invalidating(personalTokens.remove),
      removeByDigest: invalidating(personalTokens.removeByDigest),
    },
    // #region mail
    mailStore: {
      ...storage.mailStore,
      confirm: invalidating(storage.mailStore.confirm),
      remove: invalidating(storage.mailStore.remove),
    },
    // #endregion
    // #region groups
    // A refusal is never cached, so joining needs to empty nothing.
    groups: {
      ...storage.groups,
      remove: invalidating(storage.groups.remove),
      setRole: invalidating(storage.groups.setRole),
      removeMember: invalidating(storage.groups.removeMember),
    },
    // #endregion
  };
};
