import { now, ok, type PasswordHash } from "#kit/domain";
import type { Actor } from "../../../domain/accounts/access.ts";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { CodeKey, NewCode, Purpose, StoredCode } from "../../../domain/mail/code.ts";
import { MAX_WRONG_TRIES } from "../../../domain/mail/code.ts";
import type { MailRepository, Replaced } from "../../../domain/mail/mail-repository.ts";
import { acting } from "../accounts/acting.ts";
import { endOtherLogins } from "../accounts/users.ts";
import type { MemoryDatabase } from "../database.ts";

/** A hash is salted, so once it has changed it never comes back. */
type Code = StoredCode & { madeUnder?: PasswordHash };
type Entry = { email?: string; codes: Map<Purpose, Code> };

type ForRevocation = {
  endCodes: (user: UserId) => void;
  endAddress: (user: UserId) => void;
  hasAddress: (user: UserId) => boolean;
};

export const memoryMail = (database: MemoryDatabase): MailRepository & ForRevocation => {
  const entryOf = database.perOwner((): Entry => ({ codes: new Map() }));
  const hashOf = (user: UserId) => database.users.get(user)?.passwordHash;

  const standing = (user: UserId, purpose: Purpose) => {
    const code = entryOf(user).codes.get(purpose);
    const isLive = code && code.expiresAt > now() && code.wrongTries < MAX_WRONG_TRIES;
    return isLive && code.madeUnder === hashOf(user) ? code : undefined;
  };

  const put = (code: NewCode, email: string) => {
    const stored = { ...code, email, wrongTries: 0, madeUnder: hashOf(code.userId) };
    entryOf(code.userId).codes.set(code.purpose, stored);
  };

  const take = ({ userId, purpose, digest }: CodeKey) => {
    const code = standing(userId, purpose);
    if (code?.digest !== digest) return undefined;
    entryOf(userId).codes.delete(purpose);
    return code;
  };

  const setAddress = ({ caller: { userId, loginId } }: Actor, email?: string): Replaced => {
    const entry = entryOf(userId);
    const former = entry.email === email ? undefined : entry.email;
    Object.assign(entry, { email, codes: new Map() });
    if (former) endOtherLogins(database, userId, loginId);
    return { former };
  };

  return {
    endCodes: (user) => entryOf(user).codes.clear(),
    endAddress: (user) => void Object.assign(entryOf(user), { email: undefined }),
    hasAddress: (user) => entryOf(user).email !== undefined,

    addresses: async (user) =>
      ok({ email: entryOf(user).email ?? null, pending: standing(user, "confirm")?.email ?? null }),

    propose: (by, email, code) => acting(database, by, () => ok(put(code, email))),

    confirm: (by, code) =>
      acting(database, by, () => {
        const spent = take(code);
        return ok(spent ? setAddress(by, spent.email) : false);
      }),

    remove: (by) => acting(database, by, () => ok(setAddress(by))),

    async issue(code) {
      const { email } = entryOf(code.userId);
      if (!email || database.users.get(code.userId)?.disabled) return ok(undefined);
      put(code, email);
      return ok(email);
    },

    async tryCode({ userId, purpose, digest }) {
      const code = standing(userId, purpose);
      if (code && code.digest !== digest)
        entryOf(userId).codes.set(purpose, { ...code, wrongTries: code.wrongTries + 1 });
      return ok(code?.digest === digest);
    },

    holderOfResetCode: async (digest) =>
      ok([...database.users.keys()].find((user) => standing(user, "reset")?.digest === digest)),

    spend: async (code) => ok(take(code) !== undefined),
  };
};
