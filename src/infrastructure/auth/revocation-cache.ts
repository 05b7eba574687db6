import type { TtlCache } from "#kit/runtime";
import type { Storage } from "../../domain/storage.ts";

/** How long another instance may keep accepting a token or a role that was revoked. */
export const RIGHTS_TTL_MS = 3000;

/** Caches the queries that check a token. Each write that can revoke access clears the cache. */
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
    // Failed lookups are never cached, so `join` need not clear the cache.
    groups: {
      ...storage.groups,
      remove: invalidating(storage.groups.remove),
      setRole: invalidating(storage.groups.setRole),
      removeMember: invalidating(storage.groups.removeMember),
    },
    // #endregion
  };
};
