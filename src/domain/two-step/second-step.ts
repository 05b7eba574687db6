import { done, err, ok } from "#kit/domain";
import type { LoginId } from "../accounts/login.ts";
import type { LoginThrottle } from "../accounts/login-throttle.ts";
import type { SecondStep } from "../accounts/otp.ts";
import type { UserId } from "../accounts/user.ts";
import { plainCode, recoveryDigestOf, type Totp } from "./codes.ts";
import type { Authenticator, AuthenticatorRepository } from "./repository.ts";

/** Checks an authenticator's code or a recovery code, and spends it. */
export const createSecondStep = (
  authenticators: AuthenticatorRepository,
  loginThrottle: LoginThrottle,
  totp: Totp,
): SecondStep => {
  /** Returns a function that spends the code, or undefined if the code is wrong or spent. */
  const spenderOf = async (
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

      const spend = await spenderOf(user.id, found.value, code, login);
      // Wrong codes are counted by the user's id, so a new password doesn't reset the count.
      const allowed = await loginThrottle.throttled(["second step", user.id], address, async () =>
        ok(spend && user),
      );
      if (!allowed.ok) return allowed;
      // The code is spent after the throttle, so that a throttled request wastes no recovery code.
      const spent = (await spend?.()) ?? ok(false);
      if (!spent.ok) return spent;
      return spent.value ? done : err({ kind: "WrongOtp" });
    },
  };
};
