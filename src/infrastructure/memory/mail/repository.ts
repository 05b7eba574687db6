import { now, ok, type PasswordHash } from "#kit/domain";
import { UndoableMap } from "#kit/memory";
import type { Actor } from "../../../domain/accounts/access.ts";
import type { OwnerId } from "../../../domain/accounts/owner.ts";
import type { UserId } from "../../../domain/accounts/user.ts";
import type { CodeKey, NewCode, Purpose, StoredCode } from "../../../domain/mail/code.ts";
import { MAX_WRONG_TRIES } from "../../../domain/mail/code.ts";
import type { MailRepository, Replaced } from "../../../domain/mail/mail-repository.ts";
import { acting } from "../accounts/acting.ts";
import { endOtherLogins } from "../accounts/users.ts";
import type { MemoryDatabase } from "../database.ts";

/**
 * A code is valid only while its user's password hash is still `madeUnder`. This stands in for the
 * `end_mail_codes` trigger in schema.sql.
 */
type Code = StoredCode & { madeUnder?: PasswordHash };

type ForRevocation = {
  endCodes: (user: UserId) => void;
  endAddress: (user: UserId) => void;
  hasAddress: (user: UserId) => boolean;
};

export const memoryMail = (database: MemoryDatabase): MailRepository & ForRevocation => {
  const emails = new UndoableMap<OwnerId, string>();
  const codes = new UndoableMap<OwnerId, Partial<Record<Purpose, Code>>>();
  database.cascades.push((gone) => {
    emails.delete(gone);
    codes.delete(gone);
  });

  const setCode = (user: UserId, purpose: Purpose, code: Code | undefined) => {
    if (database.users.has(user)) codes.set(user, { ...codes.get(user), [purpose]: code });
  };

  const hashOf = (user: UserId) => database.users.get(user)?.passwordHash;

  const validCode = (user: UserId, purpose: Purpose) => {
    const code = codes.get(user)?.[purpose];
    const isLive = code && code.expiresAt > now() && code.wrongTries < MAX_WRONG_TRIES;
    return isLive && code.madeUnder === hashOf(user) ? code : undefined;
  };

  const storeCode = (code: NewCode, email: string) => {
    const stored = { ...code, email, wrongTries: 0, madeUnder: hashOf(code.userId) };
    setCode(code.userId, code.purpose, stored);
  };

  const spendCode = ({ userId, purpose, digest }: CodeKey) => {
    const code = validCode(userId, purpose);
    if (code?.digest !== digest) return undefined;
    setCode(userId, purpose, undefined);
    return code;
  };

  const setAddress = ({ caller: { userId, loginId } }: Actor, email?: string): Replaced => {
    const former = emails.get(userId) === email ? undefined : emails.get(userId);
    if (email) emails.set(userId, email);
    else emails.delete(userId);
    codes.delete(userId);
    if (former) endOtherLogins(database, userId, loginId);
    return { former };
  };

  return {
    endCodes: (user) => codes.delete(user),
    endAddress: (user) => emails.delete(user),
    hasAddress: (user) => emails.has(user),

    addresses: async (user) =>
      ok({ email: emails.get(user) ?? null, pending: validCode(user, "confirm")?.email ?? null }),

    propose: (by, email, code) => acting(database, by, () => ok(storeCode(code, email))),

    confirm: (by, code) =>
      acting(database, by, () => {
        const spent = spendCode(code);
        return ok(spent ? setAddress(by, spent.email) : false);
      }),

    remove: (by) => acting(database, by, () => ok(setAddress(by))),

    async issue(code) {
      const email = emails.get(code.userId);
      if (!email || database.users.get(code.userId)?.disabled) return ok(undefined);
      storeCode(code, email);
      return ok(email);
    },

    async tryCode({ userId, purpose, digest }) {
      const code = validCode(userId, purpose);
      if (code && code.digest !== digest)
        setCode(userId, purpose, { ...code, wrongTries: code.wrongTries + 1 });
      return ok(code?.digest === digest);
    },

    holderOfResetCode: async (digest) =>
      ok([...database.users.keys()].find((user) => validCode(user, "reset")?.digest === digest)),

    spend: async (code) => ok(spendCode(code) !== undefined),
  };
};
