import { type AsyncResult, done, err, type FailuresOf, nameKeyOf, newId, ok } from "#kit/domain";
import type { Actor } from "../accounts/access.ts";
import type { Accounts } from "../accounts/accounts.ts";
import type { ConfirmationError } from "../accounts/confirmation.ts";
import type { Origin } from "../accounts/login.ts";
import type { LoginThrottle } from "../accounts/login-throttle.ts";
import type { AccountPolicy, PasswordsDisabled } from "../accounts/policy.ts";
import type { Grant, Sessions } from "../accounts/sessions.ts";
import type { AccountStorage } from "../accounts/storage.ts";
import type { UserId } from "../accounts/user.ts";
import type { LastWayIn } from "../outside-login/identity.ts";
import { keyOfCode, newCode } from "./code.ts";
import { mailLimits } from "./limits.ts";
import type { Addresses, MailRepository } from "./mail-repository.ts";
import type { Notify } from "./notices.ts";
import type { Post } from "./post.ts";

type Outcome<T, Failure = never> = AsyncResult<T, Failure | { kind: "MailNotConfigured" }>;
type AccountOutcome<T, Failure = never> = Outcome<T, Failure | ConfirmationError>;
type Proofs = { password?: string; otp?: string };
type CodeRequest = { username: string; purpose: "login" | "reset" };
type LoginFailure = FailuresOf<{ sessions: Pick<Sessions, "grantTo"> }>;

// #region outside-login
type RemovalRefused = LastWayIn;
// #else type RemovalRefused = never;
// #endregion

export type Mail = {
  addresses: (by: Actor) => AccountOutcome<Addresses>;
  propose: (
    by: Actor,
    request: Proofs & { email: string },
    clientAddress: string,
  ) => AccountOutcome<void>;
  confirm: (by: Actor, code: string) => AccountOutcome<void, { kind: "InvalidMailCode" }>;
  /** A password is checked only if it is given. */
  remove: (
    by: Actor,
    proofs?: Proofs,
    clientAddress?: string,
  ) => AccountOutcome<void, RemovalRefused>;
  /** Works in the background, so the response time doesn't reveal whether the user exists. */
  requestCode: (request: CodeRequest) => Outcome<void, PasswordsDisabled>;
  logIn: (
    proof: { username: string; code: string; otp?: string },
    origin: Origin,
  ) => Outcome<Grant, { kind: "WrongLoginCode" } | LoginFailure>;
};

const refuse = async () => err({ kind: "MailNotConfigured" });

/** Stands in for `Mail` when no mail server is configured. */
export const noMail: Mail = {
  addresses: refuse,
  propose: refuse,
  confirm: refuse,
  remove: refuse,
  requestCode: refuse,
  logIn: refuse,
};

type Parts = Pick<AccountStorage, "users" | "attempts"> & {
  mailStore: MailRepository;
  accounts: Accounts;
  sessions: Sessions;
  loginThrottle: LoginThrottle;
  notify: Notify;
  policy: AccountPolicy;
  // #region outside-login
  /** Whether a user has a password or an identity that still logs in. */
  hasOtherWayIn: (user: UserId) => AsyncResult<boolean, ConfirmationError>;
  // #endregion
};

export const createMail = (parts: Parts, { later, send }: Post): Mail => {
  const { users, attempts, mailStore, accounts, sessions, loginThrottle } = parts;
  const { notify, policy } = parts;

  const limits = mailLimits(attempts);

  const mailCode = async ({ username, purpose }: CodeRequest) => {
    const found = await users.findByName(username);
    if (!found.ok) return found;
    const user = found.value;
    if (!user || user.value.disabled) return done;
    const known = await mailStore.addresses(user.id);
    if (!known.ok) return known;
    if (!known.value.email) return done;
    const allowed = await limits.ofAccount(user.id).spend();
    if (!allowed.ok) return allowed;
    const { code, stored } = newCode(user.id, purpose);
    const to = await mailStore.issue(stored);
    if (!to.ok) return to;
    return to.value ? send({ to: to.value, username: user.value.name, purpose, code }) : done;
  };

  return {
    addresses: ({ caller }) => mailStore.addresses(caller.userId),

    async propose(by, { email, ...proofs }, clientAddress) {
      const confirmed = await accounts.confirm(by.caller, proofs.password, clientAddress);
      if (!confirmed.ok) return confirmed;
      // #region two-step
      const passed = await accounts.confirmOtp(by.caller, proofs.otp, clientAddress);
      if (!passed.ok) return passed;
      // #endregion
      const account = by.caller.userId;
      for (const limit of [
        limits.ofAccount(account),
        limits.ofClient(clientAddress),
        limits.ofRecipient(email),
      ]) {
        const allowed = await limit.spend();
        if (!allowed.ok) return allowed;
      }
      const { code, stored } = newCode(account, "confirm");
      const proposed = await mailStore.propose(by, email, stored);
      if (proposed.ok) later(() => send({ to: email, purpose: "confirm", code }));
      return proposed;
    },

    async confirm(by, code) {
      const { userId } = by.caller;
      const confirmed = await mailStore.confirm(by, keyOfCode(userId, "confirm", code));
      if (!confirmed.ok) return confirmed;
      if (!confirmed.value) return err({ kind: "InvalidMailCode" });
      if (confirmed.value.former) notify(userId, "addressChanged", confirmed.value.former);
      // The recipient wanted these mails, so reset their limit. On a failure it just expires.
      const known = await mailStore.addresses(userId);
      if (known.ok && known.value.email) await limits.ofRecipient(known.value.email).reset();
      return done;
    },

    async remove(by, proofs = {}, clientAddress = "") {
      const { caller } = by;
      // #region outside-login
      const known = await mailStore.addresses(caller.userId);
      if (!known.ok) return known;
      const hasOther = await parts.hasOtherWayIn(caller.userId);
      if (!hasOther.ok) return hasOther;
      if (known.value.email && !hasOther.value) return err({ kind: "LastWayIn" });
      // #endregion
      if (proofs.password !== undefined) {
        const confirmed = await accounts.confirm(caller, proofs.password, clientAddress);
        if (!confirmed.ok) return confirmed;
      }
      // #region two-step
      const passed = await accounts.confirmOtp(caller, proofs.otp, clientAddress);
      if (!passed.ok) return passed;
      // #endregion
      const removed = await mailStore.remove(by);
      if (!removed.ok) return removed;
      if (removed.value.former) notify(caller.userId, "addressRemoved", removed.value.former);
      return done;
    },

    async requestCode(request) {
      if (!policy.passwords) return err({ kind: "PasswordsDisabled" });
      later(() => mailCode(request));
      return done;
    },

    async logIn({ username, code, otp }, origin) {
      if (!policy.passwords) return err({ kind: "PasswordsDisabled" });
      const found = await users.findByName(username);
      if (!found.ok) return found;
      // An unknown name runs the same queries as a known one, so timing reveals nothing.
      const key = keyOfCode(found.value?.id ?? newId(), "login", code);
      const target = ["mailed code", nameKeyOf(username)];
      const user = await loginThrottle.throttled(target, origin.address, async () => {
        const isRight = await mailStore.tryCode(key);
        return isRight.ok ? ok(isRight.value ? found.value : undefined) : isRight;
      });
      if (!user.ok) return user;
      if (!user.value) return err({ kind: "WrongLoginCode" });
      const spend = () => mailStore.spend(key);
      return sessions.grantTo({ user: user.value, otp, spend }, origin);
    },
  };
};
