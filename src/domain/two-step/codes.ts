import { randomBytes } from "node:crypto";
import { type Digest, digestOf } from "#kit/domain";

/** Time-based one-time passwords, as in RFC 6238. */
export type Totp = {
  /** A new secret, and the otpauth: URI that gives it to an authenticator app. */
  create: (username: string) => Promise<{ secret: string; uri: string }>;
  /** The time step of a code, if it is right for the current step or the one before or after. */
  stepOf: (secret: string, code: string) => Promise<number | undefined>;
};

/** Crockford's base 32, without easily misread letters. 32 divides 256, so `%` has no bias. */
const ALPHABET = "0123456789abcdefghjkmnpqrstvwxyz";
const RECOVERY_CODES = 10;
const GROUPS = 6;

const newGroup = (): string =>
  Array.from(randomBytes(4), (byte) => ALPHABET[byte % ALPHABET.length]).join("");

/** Each code has 120 random bits, too many to brute-force from its digest. */
export const newRecoveryCodes = (): string[] =>
  Array.from({ length: RECOVERY_CODES }, () => Array.from({ length: GROUPS }, newGroup).join("-"));

/** Normalizes a typed code: no spaces or dashes, lower case, and no full-width characters. */
export const plainCode = (typed: string): string =>
  typed
    .normalize("NFKC")
    .replace(/[\s\p{Pd}\p{Cf}]/gu, "")
    .toLowerCase();

export const recoveryDigestOf = (typed: string): Digest => digestOf(plainCode(typed));
