import { newId } from "../id.ts";
import { now, secondsFromNow } from "../instant.ts";
import { type AsyncResult, done, err, ok } from "../result.ts";
import type { StorageError } from "../storage-error.ts";
import type { GuessError, Guessing } from "./guessing.ts";
import type { LoginRepository, Origin, StoredLogin } from "./login.ts";
import type { SecondStep } from "./login-hooks.ts";
import type { AccountPolicy } from "./policy.ts";
import { familyOf, firstRefreshToken, nextRefreshToken, type Refresh } from "./refresh-token.ts";
import type { TokenSigner } from "./token-signer.ts";
import type { StoredUser, UserId } from "./user.ts";

export type Credentials = {
  readonly username: string;
  readonly password: string;
  readonly otp?: string;
};

/** A wrong name and a wrong password fail alike. */
type LoginError = { kind: "WrongCredentials" } | { kind: "AccountDisabled" } | GuessError;

export type Grant = { accessToken: string; expiresIn: number; refreshToken: string };

export type Proof = {
  readonly user: StoredUser;
  readonly otp?: string;
  /** Set if whoever vouches for the user has a second step of their own. */
  readonly isWhole?: boolean;
  /** Uses a single-use proof up, once all else has passed. Gives false if it was spent. */
  readonly spend?: () => AsyncResult<boolean, StorageError>;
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

export const createSessions = (
  logins: LoginRepository,
  guessing: Guessing,
  secondStep: SecondStep,
  signer: TokenSigner,
  policy: AccountPolicy,
): Sessions => {
  /** Every login starts here. Gives nothing if the account has changed since it was read. */
  const start = async (
    { user, otp, isWhole, spend }: Proof,
    origin: Origin,
    refresh: Refresh | null,
  ): AsyncResult<StoredLogin | undefined, LoginError> => {
    if (user.value.disabled) return err({ kind: "AccountDisabled" });
    const passed = isWhole ? done : await secondStep.check(user, otp, origin.address);
    if (!passed.ok) return passed;
    const spent = (await spend?.()) ?? ok(true);
    if (!spent.ok) return spent;
    if (!spent.value) return err({ kind: "WrongCredentials" });
    const expiresAt = secondsFromNow(
      refresh ? policy.refresh_token_seconds : policy.login_token_seconds,
    );
    const login: StoredLogin = {
      id: newId(),
      value: { ...origin, userId: user.id, createdAt: now(), expiresAt, refresh },
    };
    const added = await logins.add(login, user.value.passwordHash);
    return added.ok ? ok(added.value ? login : undefined) : added;
  };

  const startByPassword = async (
    credentials: Credentials,
    origin: Origin,
    refresh: Refresh | null,
    pastSecondStep?: UserId,
  ): AsyncResult<StoredLogin, LoginError> => {
    const { username, password, otp } = credentials;
    const found = await guessing.password(username, password, origin.address);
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
    const expiresIn = policy.access_token_seconds;
    const signed = await sign(login, expiresIn);
    return signed.ok ? ok({ accessToken: signed.value, expiresIn, refreshToken }) : signed;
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
