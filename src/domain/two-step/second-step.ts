import { done, err, ok } from "#kit/domain";
import type { LoginId } from "../accounts/login.ts";
import type { LoginThrottle } from "../accounts/login-throttle.ts";
import type { SecondStep } from "../accounts/otp.ts";
import type { UserId } from "../accounts/user.ts";
import { plainCode, recoveryDigestOf, type Totp } from "./codes.ts";
import type { Authenticator, AuthenticatorRepository } from "./repository.ts";

/** The one check of an authenticator's code or a recovery code. It uses the code up. */
export const createSecondStep = (
  authenticators: AuthenticatorRepository,
  loginThrottle: LoginThrottle,
  totp: Totp,
): SecondStep => {
  /** How to use the code up, if it is right and unused. */
  const spendingOf = async (
    user: UserId,
    authenticator: Authenticator,
    code: string,
    login?: LoginId,
  ) => {
    const { secret, lastStep, recoveryDigests } = authenticator;
    const digest = recoveryDigestOf(code);
    if (recoveryDigests.includes(digest)) {
      return () => authenticators.spendRecoveryCode(user, digest, login);
    }
    const step = await totp.stepOf(secret, code);
    if (step === undefined || step <= lastStep) return undefined;
    return () => authenticators.spendStep(user, secret, step);
  };

  return {
    async check(user, otp, address, login) {
      const found = await authenticators.find(user.id);
      if (!found.ok) return found;
      if (!found.value) return done;
      const code = plainCode(otp ?? "");
      if (!code) return err({ kind: "OtpRequired" });

      const spend = await spendingOf(user.id, found.value, code, login);
      // Counted by the user's id, so nothing that happens to the password starts the count again.
      const allowed = await loginThrottle.throttled(["second step", user.id], address, async () =>
        ok(spend && user),
      );
      if (!allowed.ok) return allowed;
      // Only now, so that a throttled request costs no recovery code.
      const spent = (await spend?.()) ?? ok(false);
      if (!spent.ok) return spent;
      return spent.value ? done : err({ kind: "WrongOtp" });
    },
  };
};
