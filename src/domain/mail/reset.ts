import { digestOf, err, ok } from "#kit/domain";
import type { LoginThrottle } from "../accounts/login-throttle.ts";
import type { AccountPolicy } from "../accounts/policy.ts";
import { issueResetCode, type TradeMailedCode } from "../accounts/reset-code.ts";
import type { AccountStorage } from "../accounts/storage.ts";
import { keyOfCode, RESET_PREFIX } from "./code.ts";
import type { MailRepository } from "./mail-repository.ts";

const invalid = err({ kind: "InvalidResetCode" });

/** Exchanges a mailed reset code for an ordinary one, so that both kinds share one reset path. */
export const mailedCodeTrader =
  (
    { users, mailStore }: AccountStorage & { mailStore: MailRepository },
    loginThrottle: LoginThrottle,
    policy: AccountPolicy,
  ): TradeMailedCode =>
  async (code, address) => {
    if (!code.startsWith(RESET_PREFIX)) return ok(undefined);
    const holder = await loginThrottle.throttled(["reset code"], address, async () => {
      const id = await mailStore.holderOfResetCode(digestOf(code));
      if (!id.ok) return id;
      const user = id.value && (await users.get(id.value));
      if (!user) return ok(undefined);
      if (user.ok) return user;
      return user.error.kind === "UserNotFound" ? ok(undefined) : err(user.error);
    });
    if (!holder.ok) return holder;
    if (!holder.value) return invalid;
    const before = await mailStore.addresses(holder.value.id);
    if (!before.ok) return before;
    const spent = await mailStore.spend(keyOfCode(holder.value.id, "reset", code));
    if (!spent.ok) return spent;
    if (!spent.value) return invalid;

    const issued = await issueResetCode(users.setResetCode, policy, holder.value.id);
    if (!issued.ok) {
      const { error } = issued;
      const isGone =
        error.kind === "PasswordsDisabled" ||
        error.kind === "UserNotFound" ||
        error.kind === "Forbidden" ||
        error.kind === "InvalidToken";
      return isGone ? invalid : err(error);
    }
    // A recovery may have taken the address away since the code was spent.
    const after = await mailStore.addresses(holder.value.id);
    if (!after.ok) return after;
    return after.value.email === before.value.email ? ok(issued.value.code) : invalid;
  };
