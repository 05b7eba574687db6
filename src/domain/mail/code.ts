import { randomInt } from "node:crypto";
import { type Digest, digestOf, type Instant, newSecret, secondsFromNow } from "#kit/domain";
import type { UserId } from "../accounts/user.ts";

export const CODE_MINUTES = 15;
export const MAX_WRONG_TRIES = 5;
export const RESET_PREFIX = "tgm_";

export type Purpose = "confirm" | "login" | "reset";

/** Identifies a mailed code. A user has at most one code for each purpose. */
export type CodeKey = {
  readonly userId: UserId;
  readonly purpose: Purpose;
  readonly digest: Digest;
};
export type NewCode = CodeKey & { readonly expiresAt: Instant };
export type StoredCode = NewCode & { readonly email: string; readonly wrongTries: number };

/** Crockford's base 32, which leaves out letters that are easily misread. */
const ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

/** 80 random bits: short enough to type, and too many to brute-force from a leaked digest. */
const typeableCode = () => {
  const group = () => Array.from({ length: 4 }, () => ALPHABET[randomInt(32)]).join("");
  return Array.from({ length: 4 }, group).join("-");
};

const normalized = (typed: string) =>
  typed.toUpperCase().replace(/[\s-]/g, "").replaceAll("O", "0").replace(/[IL]/g, "1");

export const keyOfCode = (userId: UserId, purpose: Purpose, code: string): CodeKey => ({
  userId,
  purpose,
  // A reset code is entered without a username, so its digest can't include the user's id.
  digest: digestOf(purpose === "reset" ? code : `${userId} ${purpose} ${normalized(code)}`),
});

export const newCode = (user: UserId, purpose: Purpose): { code: string; stored: NewCode } => {
  const code = purpose === "reset" ? RESET_PREFIX + newSecret() : typeableCode();
  const expiresAt = secondsFromNow(CODE_MINUTES * 60);
  return { code, stored: { ...keyOfCode(user, purpose, code), expiresAt } };
};
