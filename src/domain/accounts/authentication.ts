import type { AsyncResult, StorageError, TokenError } from "#kit/domain";
import { digestOf, done, err, now, ok } from "#kit/domain";
import { type Caller, type RightGone, rules } from "./access.ts";
import { isPersonalToken } from "./personal-token.ts";
import { familyOf, isRefreshToken } from "./refresh-token.ts";
import type { AccountStorage } from "./storage.ts";
import type { Claims, TokenSigner } from "./token-signer.ts";

type CallerResult = AsyncResult<Caller, TokenError | StorageError>;

export type Authentication = {
  /** Finds the caller behind a JWT or a personal token. Fails if it is expired or revoked. */
  identify: (token: string) => CallerResult;
  /** Ends a token's login, or a personal token, even if expired. An unknown token is no error. */
  revoke: (token: string) => AsyncResult<void, StorageError>;
  /** Ends the login of a JWT, expired or not. */
  logOut: (token: string) => AsyncResult<void, TokenError | RightGone | StorageError>;
};

export const createAuthentication = (
  { logins, personalTokens }: Pick<AccountStorage, "logins" | "personalTokens">,
  signer: TokenSigner,
): Authentication => {
  const identifyJwt = async (jwt: string): CallerResult => {
    const claims = await signer.verify(jwt);
    if (!claims.ok) return claims;
    const { userId, loginId } = claims.value;
    const role = await logins.roleOf(userId, loginId);
    if (!role.ok) return role;
    return role.value ? ok({ userId, loginId, role: role.value }) : err({ kind: "InvalidToken" });
  };

  const identifyPersonalToken = async (secret: string): CallerResult => {
    const found = await personalTokens.use(digestOf(secret));
    if (!found.ok) return found;
    if (!found.value) return err({ kind: "InvalidToken" });
    const { userId, scope, expiresAt } = found.value.value;
    if (expiresAt && expiresAt <= now()) return err({ kind: "ExpiredToken" });
    return ok({ userId, scope, role: found.value.role });
  };

  const endLogin = async (claims: Claims | undefined): AsyncResult<boolean, StorageError> => {
    if (!claims) return ok(false);
    const removed = await logins.remove(claims.userId, claims.loginId);
    if (removed.ok) return ok(true);
    return removed.error.kind === "LoginNotFound" ? ok(false) : err(removed.error);
  };

  const endByJwt = async (jwt: string) => {
    const claims = await signer.verify(jwt, { evenExpired: true });
    return endLogin(claims.ok ? claims.value : undefined);
  };

  const endByRefreshToken = async (token: string) => {
    const found = await logins.findByFamily(familyOf(token));
    if (!found.ok) return found;
    return endLogin(found.value && { userId: found.value.value.userId, loginId: found.value.id });
  };

  return {
    identify: (token) =>
      isPersonalToken(token) ? identifyPersonalToken(token) : identifyJwt(token),

    async revoke(token) {
      if (isPersonalToken(token)) return personalTokens.removeByDigest(digestOf(token));
      const ended = await (isRefreshToken(token) ? endByRefreshToken(token) : endByJwt(token));
      return ended.ok ? done : ended;
    },

    async logOut(token) {
      if (isPersonalToken(token)) {
        const caller = await identifyPersonalToken(token);
        return caller.ok ? err({ kind: "Forbidden", needs: rules.account.needs }) : caller;
      }
      const ended = await endByJwt(token);
      if (!ended.ok) return ended;
      return ended.value ? done : err({ kind: "InvalidToken" });
    },
  };
};
