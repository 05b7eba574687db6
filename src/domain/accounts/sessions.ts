import type { AsyncResult, StorageError } from "#kit/domain";
import { err, newId, now, ok, secondsFromNow } from "#kit/domain";
import type { LoginRepository, Origin, StoredLogin } from "./login.ts";
import type { GuessError, LoginThrottle } from "./login-throttle.ts";
import type { OtpRefused, SecondStep } from "./otp.ts";
import type { AccountPolicy, PasswordsDisabled } from "./policy.ts";
import { familyOf, firstRefreshToken, nextRefreshToken, type Refresh } from "./refresh-token.ts";
import type { TokenSigner } from "./token-signer.ts";
import type { StoredUser, UserId } from "./user.ts";

export type Credentials = {
  readonly username: string;
  readonly password: string;
  readonly otp?: string;
};

/** A wrong name and a wrong password fail alike. */
type PasswordError =
  PasswordsDisabled | { kind: "WrongCredentials" } | { kind: "AccountDisabled" } | GuessError;
// #region two-step
type LoginError = PasswordError | OtpRefused;
// #else type LoginError = PasswordError;
// #endregion

/** Two tokens, and the seconds for which each lasts. */
export type Grant = {
  accessToken: string;
  expiresIn: number;
  refreshToken: string;
  refreshExpiresIn: number;
};

export type Proof = {
  readonly user: StoredUser;
  readonly otp?: string;
  /** Set if whoever vouches for the user has a second step of their own. */
  readonly isWhole?: boolean;
  /** Uses a single-use proof up, once all else has passed. Gives false if it was spent. */
  readonly spend?: () => AsyncResult<boolean, StorageError>;
  /** Whether a lasting proof, such as a linked identity, has not been taken away meanwhile. */
  readonly stillHolds?: () => AsyncResult<boolean, StorageError>;
};

/** Starts and prolongs logins. */
export type Sessions = {
  /** Gives one JWT, which lasts as long as its login. */
  logIn: (credentials: Credentials, origin: Origin) => AsyncResult<string, LoginError>;
  /** Gives a short-lived JWT, and a refresh token for the next one. */
  grant: (credentials: Credentials, origin: Origin) => AsyncResult<Grant, LoginError>;
  /** The same for a user who has proved who they are in another way. */
  grantTo: (proof: Proof, origin: Origin) => AsyncResult<Grant, LoginError>;
  /** A token that was spent before ends its login: somebody has a copy. */
  refresh: (token: string) => AsyncResult<Grant, { kind: "InvalidRefreshToken" } | StorageError>;
};

type Parts = {
  logins: LoginRepository;
  loginThrottle: LoginThrottle;
  secondStep: SecondStep; // #only two-step
  signer: TokenSigner;
  policy: AccountPolicy;
};

export const createSessions = (parts: Parts): Sessions => {
  const { logins, loginThrottle, signer, policy } = parts;

  /** Every login starts here. Gives nothing if the account has changed since it was read. */
  const start = async (
    proof: Proof,
    origin: Origin,
    refresh: Refresh | null,
  ): AsyncResult<StoredLogin | undefined, LoginError> => {
    const { user, spend, stillHolds } = proof;
    const id = newId<"Login">();
    if (user.value.disabled) return err({ kind: "AccountDisabled" });
    // #region two-step
    if (!proof.isWhole) {
      const passed = await parts.secondStep.check(user, proof.otp, origin.address, id);
      if (!passed.ok) return passed;
    }
    // #endregion
    const expiresAt = secondsFromNow(
      refresh ? policy.refresh_token_seconds : policy.login_token_seconds,
    );
    const login: StoredLogin = {
      id,
      value: { ...origin, userId: user.id, createdAt: now(), expiresAt, refresh },
    };
    const added = await logins.add(login, user.value.passwordHash);
    if (!added.ok) return added;
    if (!added.value) return ok(undefined);
    // Only now that the login is stored: whoever takes the proof away later also ends this login.
    for (const check of [stillHolds, spend]) {
      const passed = (await check?.()) ?? ok(true);
      if (passed.ok && passed.value) continue;
      // Nobody gets a token for it, so it does no harm if this fails.
      await logins.remove(user.id, id);
      return passed.ok ? err({ kind: "WrongCredentials" }) : passed;
    }
    return ok(login);
  };

  const startByPassword = async (
    credentials: Credentials,
    origin: Origin,
    refresh: Refresh | null,
    pastSecondStep?: UserId,
  ): AsyncResult<StoredLogin, LoginError> => {
    if (!policy.passwords) return err({ kind: "PasswordsDisabled" });
    const { username, password, otp } = credentials;
    const found = await loginThrottle.password(username, password, origin.address);
    if (!found.ok) return found;
    if (!found.value) return err({ kind: "WrongCredentials" });
    const user = found.value;
    const login = await start({ user, otp, isWhole: user.id === pastSecondStep }, origin, refresh);
    if (!login.ok) return login;
    // If the account changed while the password was being checked, check it again. The second
    // step has used its code up by now, and is not asked twice.
    return login.value ? ok(login.value) : startByPassword(credentials, origin, refresh, user.id);
  };

  const sign = ({ id, value }: StoredLogin, seconds: number) =>
    signer.sign({ userId: value.userId, loginId: id }, seconds);

  const grantFor = async (login: StoredLogin, refreshToken: string): AsyncResult<Grant, never> => {
    const { access_token_seconds: expiresIn, refresh_token_seconds: refreshExpiresIn } = policy;
    const signed = await sign(login, expiresIn);
    if (!signed.ok) return signed;
    return ok({ accessToken: signed.value, expiresIn, refreshToken, refreshExpiresIn });
  };

  const refresh: Sessions["refresh"] = async (token) => {
    const found = await logins.findByFamily(familyOf(token));
    if (!found.ok) return found;
    const state = found.value?.value.refresh;
    if (!found.value || !state) return err({ kind: "InvalidRefreshToken" });
    const { id, value } = found.value;

    const next = nextRefreshToken(state, token, policy.refresh_grace_seconds);
    if (!next) {
      const ended = await logins.remove(value.userId, id);
      if (!ended.ok && ended.error.kind !== "LoginNotFound") return err(ended.error);
      return err({ kind: "InvalidRefreshToken" });
    }
    const expiresAt = secondsFromNow(policy.refresh_token_seconds);
    const login = { id, value: { ...value, refresh: next.refresh, expiresAt } };
    const renewed = await logins.renew(login, state.current);
    if (!renewed.ok) return renewed;
    // If another tab was faster, this token is now the previous one.
    return renewed.value ? grantFor(login, next.token) : refresh(token);
  };

  return {
    async logIn(credentials, origin) {
      const login = await startByPassword(credentials, origin, null);
      return login.ok ? sign(login.value, policy.login_token_seconds) : login;
    },

    async grant(credentials, origin) {
      const first = firstRefreshToken();
      const login = await startByPassword(credentials, origin, first.refresh);
      return login.ok ? grantFor(login.value, first.token) : login;
    },

    async grantTo(proof, origin) {
      const first = firstRefreshToken();
      const login = await start(proof, origin, first.refresh);
      if (!login.ok) return login;
      return login.value ? grantFor(login.value, first.token) : err({ kind: "WrongCredentials" });
    },

    refresh,
  };
};
