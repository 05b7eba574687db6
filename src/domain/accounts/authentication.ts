import { now } from "../instant.ts";
import { type AsyncResult, done, err, ok } from "../result.ts";
import type { Storage } from "../storage.ts";
import type { StorageError } from "../storage-error.ts";
import type { Caller } from "./access.ts";
import { isPersonalToken } from "./personal-token.ts";
import { familyOf, isRefreshToken } from "./refresh-token.ts";
import { digestOf } from "./secret.ts";
import type { TokenError, TokenSigner } from "./token-signer.ts";

type Identity = AsyncResult<Caller, TokenError | StorageError>;

export type Authentication = {
  /** Whose JWT or personal token this is, if it still stands. */
  identify: (token: string) => Identity;
  /** Ends whatever a token of any kind belongs to. An unknown token is no error. */
  revoke: (token: string) => AsyncResult<void, StorageError>;
};

export const createAuthentication = (
  { logins, personalTokens }: Pick<Storage, "logins" | "personalTokens">,
  signer: TokenSigner,
): Authentication => {
  const identifyLogin = async (jwt: string): Identity => {
    const claims = await signer.verify(jwt);
    if (!claims.ok) return claims;
    const { userId, loginId } = claims.value;
    const role = await logins.roleOf(userId, loginId);
    if (!role.ok) return role;
    return role.value ? ok({ userId, loginId, role: role.value }) : err({ kind: "InvalidToken" });
  };

  const identifyScript = async (secret: string): Identity => {
    const found = await personalTokens.use(digestOf(secret));
    if (!found.ok) return found;
    if (!found.value) return err({ kind: "InvalidToken" });
    const { userId, scope, expiresAt } = found.value.value;
    if (expiresAt && expiresAt <= now()) return err({ kind: "ExpiredToken" });
    return ok({ userId, scope, role: found.value.role });
  };

  const removeHolder = async (token: string) => {
    if (isPersonalToken(token)) {
      const found = await personalTokens.use(digestOf(token));
      if (!found.ok || !found.value) return found;
      return personalTokens.remove(found.value.value.userId, found.value.id);
    }
    if (isRefreshToken(token)) {
      const found = await logins.findByFamily(familyOf(token));
      if (!found.ok || !found.value) return found;
      return logins.remove(found.value.value.userId, found.value.id);
    }
    const claims = await signer.verify(token);
    return claims.ok ? logins.remove(claims.value.userId, claims.value.loginId) : done;
  };

  return {
    identify: (token) => (isPersonalToken(token) ? identifyScript(token) : identifyLogin(token)),

    async revoke(token) {
      const removed = await removeHolder(token);
      if (removed.ok) return done;
      const { error } = removed;
      return error.kind === "LoginNotFound" || error.kind === "PersonalTokenNotFound"
        ? done
        : err(error);
    },
  };
};
