import { done, err, ok } from "#kit/domain";
import { UndoableMap } from "#kit/memory";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type {
  Authenticator,
  AuthenticatorRepository,
  PendingSecret,
} from "../../../domain/two-step/repository.ts";
import { acting } from "../accounts/acting.ts";
import type { MemoryDatabase } from "../database.ts";

export const memoryAuthenticators = (
  database: MemoryDatabase,
): AuthenticatorRepository & { isOn: (user: OwnerId) => boolean } => {
  const authenticators = new UndoableMap<OwnerId, Authenticator>();
  const pendingSecrets = new UndoableMap<OwnerId, PendingSecret>();
  const forget = (user: OwnerId) => {
    pendingSecrets.delete(user);
    return authenticators.delete(user);
  };
  database.cascades.push(forget);

  return {
    isOn: (user) => authenticators.has(user),
    find: async (user) => ok(authenticators.get(user)),
    findPending: async (user) => ok(pendingSecrets.get(user)),

    propose: (user, pending, by) =>
      acting(database, by, () => {
        pendingSecrets.set(user, pending);
        return done;
      }),

    activate: (user, authenticator, by) =>
      acting(database, by, () => {
        if (pendingSecrets.get(user)?.secret !== authenticator.secret) {
          return err({ kind: "NothingToConfirm" });
        }
        pendingSecrets.delete(user);
        authenticators.set(user, authenticator);
        return done;
      }),

    async spendStep(user, secret, step) {
      const found = authenticators.get(user);
      if (found?.secret !== secret || found.lastStep >= step) return ok(false);
      authenticators.set(user, { ...found, lastStep: step, rescueLoginId: null });
      return ok(true);
    },

    async spendRecoveryCode(user, digest, login) {
      const found = authenticators.get(user);
      if (!found?.recoveryDigests.includes(digest)) return ok(false);
      const recoveryDigests = found.recoveryDigests.filter((other) => other !== digest);
      const rescueLoginId = recoveryDigests.length === 0 && login ? login : null;
      authenticators.set(user, { ...found, recoveryDigests, rescueLoginId });
      return ok(true);
    },

    remove: (user, by) => acting(database, by, () => ok(forget(user))),
  };
};
