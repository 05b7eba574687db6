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

/** A user who has proved who they are, by password or in some other way. */
export type Proof = {
  readonly user: StoredUser;
  // #region any
  readonly otp?: string;
  /** Skips the second step, because it was passed already or is left to an outside provider. */
  readonly isWhole?: boolean;
  // #endregion
  /** Spends a single-use proof, once all else has passed. Returns false if it was already spent. */
  readonly spend?: () => AsyncResult<boolean, StorageError>;
  /** Whether a reusable proof, such as a linked identity, is still valid. */
  readonly stillHolds?: () => AsyncResult<boolean, StorageError>;
};

/** Starts and refreshes logins. */
export type Sessions = {
  /** Returns one JWT, which lasts as long as its login. */
  logIn: (credentials: Credentials, origin: Origin) => AsyncResult<string, LoginError>;
  /** Returns a short-lived JWT, and a refresh token for the next one. */
  grant: (credentials: Credentials, origin: Origin) => AsyncResult<Grant, LoginError>;
  /** Like `grant`, for a user who has proved who they are without a password. */
  grantTo: (proof: Proof, origin: Origin) => AsyncResult<Grant, LoginError>;
  /** Exchanges a refresh token for new tokens. Reusing a spent one ends its login. */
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

  /** Stores a login. Returns undefined if the user was disabled or got a new password meanwhile. */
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
    // These run after the login is stored, so a revocation either fails them or ends the login.
    for (const check of [stillHolds, spend]) {
      const passed = (await check?.()) ?? ok(true);
      if (passed.ok && passed.value) continue;
      // No token was issued for this login, so a failure to remove it is harmless.
      await logins.remove(user.id, id);
      return passed.ok ? err({ kind: "WrongCredentials" }) : passed;
    }
    return ok(login);
  };

  const startByPassword = async (
    credentials: Credentials,
    origin: Origin,
    refresh: Refresh | null,
    pastSecondStep?: UserId, // #only two-step
  ): AsyncResult<StoredLogin, LoginError> => {
    if (!policy.passwords) return err({ kind: "PasswordsDisabled" });
    const { username, password } = credentials;
    const found = await loginThrottle.password(username, password, origin.address);
    if (!found.ok) return found;
    if (!found.value) return err({ kind: "WrongCredentials" });
    const user = found.value;
    // #region two-step
    const proof = { user, otp: credentials.otp, isWhole: user.id === pastSecondStep };
    const login = await start(proof, origin, refresh);
    // #else const login = await start({ user }, origin, refresh);
    // #endregion
    if (!login.ok) return login;
    // If the account changed while the password was being checked, check the password again.
    // #region two-step
    // The one-time code is spent by now, so that retry skips the second step.
    return login.value ? ok(login.value) : startByPassword(credentials, origin, refresh, user.id);
    // #else return login.value ? ok(login.value) : startByPassword(credentials, origin, refresh);
    // #endregion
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
    // If a parallel refresh won, the retry treats this token as the previous one.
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
