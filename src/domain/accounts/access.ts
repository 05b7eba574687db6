import { done, err, type Result } from "#kit/domain";
import type { LoginId } from "./login.ts";
import type { Role, UserId } from "./user.ts";

/** What a personal token may do. */
export type Scope = "read" | "write";

/** Who is asking, and with what: a login, or a personal token. */
export type Caller = { readonly userId: UserId; readonly role: Role } & (
  | { readonly loginId: LoginId; readonly scope?: undefined }
  | { readonly loginId?: undefined; readonly scope: Scope }
);

export type Access = "read" | "write" | "account" | "admin";

export type Rule = { readonly needs: string; readonly allows: (caller: Caller) => boolean };

/** Who passes each access rule. None opens another user's data, not even to an admin. */
export const rules: Record<Access, Rule> = {
  read: {
    needs: "a login or a personal token",
    allows: () => true,
  },
  write: {
    needs: "a login, or a personal token with write scope",
    allows: ({ loginId, scope }) => loginId !== undefined || scope === "write",
  },
  account: {
    needs: "a login, not a personal token",
    allows: ({ loginId }) => loginId !== undefined,
  },
  admin: {
    needs: "an admin's login",
    allows: ({ loginId, role }) => loginId !== undefined && role === "admin",
  },
};

/**
 * Who makes a change, and under which access rule. A repository checks the rule again, atomically
 * with its write, so a request that is under way can't use access that has just been revoked.
 */
export type Actor = { readonly caller: Caller; readonly access: Access };

export type RightGone = { kind: "InvalidToken" } | { kind: "Forbidden"; needs: string };

/** Checks an actor's rule against their current `role`, which is undefined if their login ended. */
export const checkRight = (
  { caller, access }: Actor,
  role: Role | undefined,
): Result<void, RightGone> => {
  if (!role) return err({ kind: "InvalidToken" });
  const { allows, needs } = rules[access];
  return allows({ ...caller, role }) ? done : err({ kind: "Forbidden", needs });
};
