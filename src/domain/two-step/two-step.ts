import type { AsyncResult, StorageError } from "#kit/domain";
import { done, err, now, ok, secondsFromNow } from "#kit/domain";
import type { Actor, Caller } from "../accounts/access.ts";
import type { Accounts } from "../accounts/accounts.ts";
import type { ConfirmationError } from "../accounts/confirmation.ts";
import type { LoginThrottle } from "../accounts/login-throttle.ts";
import type { UserRepository } from "../accounts/user-repository.ts";
import type { Notify } from "../mail/notices.ts";
import { newRecoveryCodes, plainCode, recoveryDigestOf, type Totp } from "./codes.ts";
import type { Authenticator, AuthenticatorRepository, NothingToConfirm } from "./repository.ts";

const PENDING_SECONDS = 900;

type Proofs = { readonly password?: string; readonly otp?: string };

/** Turns the second step on and off. */
export type TwoStep = {
  status: (
    caller: Caller,
  ) => AsyncResult<
    { enabled: boolean; recoveryCodesLeft: number; isRescue: boolean },
    StorageError
  >;

  /** Gives a new secret. Nothing changes until the same login confirms it. */
  begin: (
    caller: Caller,
    proofs: Proofs,
    address: string,
  ) => AsyncResult<{ secret: string; uri: string }, ConfirmationError>;

  /** Turns the second step on with a code from the pending secret. Returns new recovery codes. */
  confirm: (
    caller: Caller,
    otp: string,
    address: string,
  ) => AsyncResult<string[], NothingToConfirm | ConfirmationError>;

  turnOff: (
    caller: Caller,
    proofs: Proofs,
    address: string,
  ) => AsyncResult<void, ConfirmationError>;
};

type Parts = {
  users: UserRepository;
  authenticators: AuthenticatorRepository;
  accounts: Accounts;
  loginThrottle: LoginThrottle;
  notify: Notify; // #only mail
  totp: Totp;
};

const actor = (caller: Caller): Actor => ({ caller, access: "account" });

const isRescue = (authenticator: Authenticator | undefined, { loginId }: Caller): boolean =>
  loginId !== undefined && authenticator?.rescueLoginId === loginId;

export const createTwoStep = (parts: Parts): TwoStep => {
  const { users, authenticators, accounts, loginThrottle, totp } = parts;

  /** Checks the password and, except for the rescue login, a one-time code. Returns the user. */
  const prove = async (caller: Caller, { password, otp }: Proofs, address: string) => {
    const confirmed = await accounts.confirm(caller, password, address);
    if (!confirmed.ok) return confirmed;
    const found = await authenticators.find(caller.userId);
    if (!found.ok) return found;
    const passed = isRescue(found.value, caller)
      ? done
      : await accounts.confirmOtp(caller, otp, address);
    return passed.ok ? users.get(caller.userId) : passed;
  };

  return {
    async status(caller) {
      const found = await authenticators.find(caller.userId);
      if (!found.ok) return found;
      const recoveryCodesLeft = found.value?.recoveryDigests.length ?? 0;
      return ok({
        enabled: found.value !== undefined,
        recoveryCodesLeft,
        isRescue: isRescue(found.value, caller),
      });
    },

    async begin(caller, proofs, address) {
      const { userId, loginId } = caller;
      if (!loginId) return err({ kind: "Forbidden", needs: "a login" });
      const user = await prove(caller, proofs, address);
      if (!user.ok) return user;
      const made = await totp.create(user.value.value.name);
      const pending = { secret: made.secret, loginId, expiresAt: secondsFromNow(PENDING_SECONDS) };
      const stored = await authenticators.propose(userId, pending, actor(caller));
      return stored.ok ? ok(made) : stored;
    },

    async confirm(caller, otp, address) {
      const { userId, loginId } = caller;
      const found = await authenticators.findPending(userId);
      if (!found.ok) return found;
      const pending = found.value;
      if (!pending || pending.loginId !== loginId || pending.expiresAt <= now()) {
        return err({ kind: "NothingToConfirm" });
      }
      const lastStep = await totp.stepOf(pending.secret, plainCode(otp));
      const user = await users.get(userId);
      if (!user.ok) return user;
      const allowed = await loginThrottle.throttled(["pending secret", userId], address, async () =>
        ok(lastStep === undefined ? undefined : user.value),
      );
      if (!allowed.ok) return allowed;
      if (lastStep === undefined) return err({ kind: "ChangeHasWrongOtp" });

      const codes = newRecoveryCodes();
      const recoveryDigests = codes.map(recoveryDigestOf);
      const authenticator = {
        secret: pending.secret,
        lastStep,
        recoveryDigests,
        rescueLoginId: null,
      };
      const stored = await authenticators.activate(userId, authenticator, actor(caller));
      if (stored.ok) parts.notify(userId, "secondStepSet"); // #only mail
      return stored.ok ? ok(codes) : stored;
    },

    async turnOff(caller, proofs, address) {
      const user = await prove(caller, proofs, address);
      if (!user.ok) return user;
      const removed = await authenticators.remove(caller.userId, actor(caller));
      if (removed.ok && removed.value) parts.notify(caller.userId, "secondStepOff"); // #only mail
      return removed.ok ? done : removed;
    },
  };
};
