import { now, type Result } from "#kit/domain";
import { type Actor, checkRight, type RightGone } from "../../../domain/accounts/access.ts";
import type { MemoryDatabase } from "../database.ts";

/** Makes a change only if its actor still has the right. */
export const acting = async <Outcome>(
  { users, logins }: MemoryDatabase,
  by: Actor | undefined,
  change: () => Outcome,
): Promise<Outcome | Result<never, RightGone>> => {
  const login = by?.caller.loginId && logins.get(by.caller.loginId);
  const role = login && login.expiresAt > now() ? users.get(login.userId)?.role : undefined;
  const right = by && checkRight(by, role);
  return right?.ok === false ? right : change();
};
