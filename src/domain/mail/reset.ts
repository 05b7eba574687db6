import type { Accounts } from "../accounts/accounts.ts";
import { digestOf } from "../accounts/secret.ts";
import type { CoreDependencies } from "../dependencies.ts";
import { err, ok } from "../result.ts";
import { keyOfCode, RESET_PREFIX } from "./code.ts";
import type { MailRepository } from "./mail-repository.ts";

const invalid = err({ kind: "InvalidResetCode" });

/** The same accounts, except that a mailed code resets a password too. */
export const resettingByMail = (
  stored: MailRepository,
  { accounts, users, guessing }: CoreDependencies,
): Accounts => ({
  ...accounts,

  async resetPassword({ code, newPassword }, address) {
    if (!code.startsWith(RESET_PREFIX))
      return accounts.resetPassword({ code, newPassword }, address);
    const holder = await guessing.throttled(["reset code"], address, async () => {
      const id = await stored.holderOfResetCode(digestOf(code));
      if (!id.ok) return id;
      const user = id.value && (await users.get(id.value));
      if (!user) return ok(undefined);
      if (user.ok) return user;
      return user.error.kind === "UserNotFound" ? ok(undefined) : err(user.error);
    });
    if (!holder.ok) return holder;
    if (!holder.value) return invalid;
    const spent = await stored.spend(keyOfCode(holder.value.id, "reset", code));
    if (!spent.ok) return spent;
    if (!spent.value) return invalid;

    // Traded for a code of the core's, so that this reset ends all that any other does.
    const issued = await accounts.issueResetCode(holder.value.id);
    if (issued.ok) return accounts.resetPassword({ code: issued.value.code, newPassword }, address);
    const { error } = issued;
    const isGone =
      error.kind === "UserNotFound" || error.kind === "Forbidden" || error.kind === "InvalidToken";
    return isGone ? invalid : err(error);
  },
});
