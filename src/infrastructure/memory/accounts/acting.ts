import { now, type Result } from "#kit/domain";
import { type Actor, checkRight, type RightGone } from "../../../domain/accounts/access.ts";
import type { MemoryDatabase } from "../database.ts";

/** Runs `change` if the actor `by` still passes their access rule. Without one, it always runs. */
export const acting = async <Outcome>(
  { users, logins }: MemoryDatabase,
  by: Actor | undefined,
  change: () => Outcome,
): Promise<Outcome | Result<never, RightGone>> => {
  if (!by) return change();
  const login = by.caller.loginId && logins.get(by.caller.loginId);
  const role = login && login.expiresAt > now() ? users.get(login.userId)?.role : undefined;
  const right = checkRight(by, role);
  return right.ok ? change() : right;
};
